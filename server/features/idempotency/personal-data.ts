import { forgetAnswers } from "@/server/core/outbox/call-results";
import { setHas } from "@/server/db/columns";
import { declareTables } from "../personal-data/declare";

export const restTables = declareTables({
  IdempotentCall: {
    columns: {
      identityId: "plain",
      key: "secret",
      fingerprint: "secret",
      attempt: "plain",
      correlationId: "plain",
      hasWritten: "plain",
      sealedAnswer: "copy",
      mentions: "link",
      isErased: "plain",
      createdAt: "plain",
    },
    rowsOf: ({ identityId, address }) => ({ identityId, mentions: setHas(address) }),
    erase: (step, { address, templateIds }) => forgetAnswers(step, [address, ...templateIds]),
    redact: (step, { person }) => forgetAnswers(step, [person.address, ...person.templateIds]),
    export: { omitted: "It repeats objects that are exported." },
  },
  SyncReport: { columns: { identityId: "plain", eventSeq: "plain" } },
});
