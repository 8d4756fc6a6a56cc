import type { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { restoreAnswers } from "@/protocol/content/free-text";
import { fromWire } from "@/protocol/content/json-mapping";
import type { Request } from "@/protocol/content/requests";
import type { Response } from "@/protocol/content/responses";
import type { Step } from "@/server/core/context";
import type { ResponseSource } from "@/server/core/object-schemas";
import { findLiveRelationship, relationshipsWith } from "@/server/core/relationships/get";
import { respond } from "@/server/core/requests/decision";
import { newRequestRow, responseColumns, responseSourceColumns } from "@/server/core/requests/get";
import type { RequestRow } from "@/server/core/requests/get";
import { isOverdue, moveRequest } from "@/server/core/requests/status";
import { setAside } from "@/server/core/set-aside";
import { defineCollection, readOrSetAside, type Run } from "../collection";
import { requestDocument } from "../documents";

type RequestDocument = z.output<typeof requestDocument>;

export const requests = defineCollection(requestDocument, {
  name: "Requests",
  label: "Requests",
  model: "Request",

  async store(run, documents) {
    const { step } = run;
    const rows = [];
    for (const document of documents) {
      const { id, peer, content, response, seq } = document;
      const read = await readOrSetAside(
        run,
        { kind: "Request", subject: id, peer, content: { content, response } },
        () => readContents(document),
      );
      if (!read) continue;

      const row = toRow(step, document, read);
      rows.push({ ...row, seq });
      const answer = read.response;
      if (answer && row.status === "Decided" && step.settings.requestModule)
        run.afterwards.push(() => finishDecided(run, row, answer));
    }
    await step.db.insert("Request", rows);
    return rows.length;
  },
});

/** Neither content has its `@type` there, and a template's Request has no id. */
function readContents({ id, content, response }: RequestDocument) {
  const request = fromWire("message", { ...content, "@type": "Request", id }) as Request;
  const carrier = { "@type": "RelationshipCreationContent", response: response?.content };
  const answer = response && (fromWire("creation", carrier) as { response: Response }).response;
  return { request: { ...request, id }, response: answer && restoreAnswers(request, answer) };
}

function toRow(
  step: Step,
  document: RequestDocument,
  { request, response }: ReturnType<typeof readContents>,
): RequestRow {
  const { isOwn, peer, source } = document;
  // Nothing moves an Open Request on. At the first start, rules or a person take this status up.
  const isStuck = !isOwn && document.status === "Open" && step.settings.requestModule;
  const status = isStuck ? "DecisionRequired" : document.status;
  const row = newRequestRow(step, { isOwn, peer, status, source, content: request });
  const answeredAt = new Date(document.response?.createdAt ?? document.createdAt);
  return {
    ...row,
    createdAt: new Date(document.createdAt),
    dueAt: status === "Expired" ? null : row.dueAt,
    ...(response && responseColumns(response, answeredAt)),
    ...responseSourceColumns(document.response?.source),
    decidedByRule: document.wasAutomaticallyDecided ? "The official Connector's decider" : null,
  };
}

/** The official Connector never retries a Response. One that had not left goes into the outbox. */
async function finishDecided(run: Run, row: RequestRow, response: Response): Promise<void> {
  const { step } = run;
  const sentIn = await findSentResponse(step, row);
  if (sentIn)
    return void (await moveRequest(step, row, "Completed", responseSourceColumns(sentIn)));
  if (isOverdue(step, row)) return;

  const hasRelationship = (await findLiveRelationship(step, row.peer)) !== undefined;
  const outcome = await step.attempt(() => respond(step, row, response, hasRelationship));
  if (!(outcome instanceof PairlineError)) return;
  await setAside(step, { kind: "Request", subject: row.id, peer: row.peer }, outcome);
  run.lose(
    "decided Requests whose Response can no longer be sent; they are listed under Set aside",
  );
}

async function findSentResponse(step: Step, row: RequestRow): Promise<ResponseSource | undefined> {
  const { id, peer, identityId } = row;
  const mention = `"requestId":${JSON.stringify(id)}`;
  const relationships = await relationshipsWith(step, peer);
  const created = relationships.find(({ creationContent }) => creationContent.includes(mention));
  if (created) return { type: "Relationship", reference: created.id };

  const where = { identityId, peer, isOwn: true, contentType: "ResponseWrapper" };
  const answers = await step.db.message.findMany({ where, select: { id: true, content: true } });
  const message = answers.find(({ content }) => content.includes(mention));
  return message && { type: "Message", reference: message.id };
}
