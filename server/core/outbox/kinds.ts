import { deletionJobs } from "../files/delete-job";
import { sendMessageJob } from "../messages/send-job";
import { changeRelationshipJob } from "../relationships/change-job";
import { createRelationshipJob } from "../relationships/create-job";
import { endRelationshipJob } from "../restored/end-job";
import type { Job, JobKind } from "./jobs";

export function kindOf(job: Pick<Job, "kind">): JobKind<unknown, unknown, unknown> {
  const kinds = [
    sendMessageJob,
    createRelationshipJob,
    changeRelationshipJob,
    ...Object.values(deletionJobs),
    endRelationshipJob,
  ];
  const kind = kinds.find(({ name }) => name === job.kind);
  if (!kind) throw new Error(`The outbox holds a job of the unknown kind ${job.kind}.`);
  return kind;
}
