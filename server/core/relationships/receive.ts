import type { CreationContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import type { BackboneRelationship } from "@/protocol/backbone-client/responses";
import { openCreation } from "@/protocol/crypto/relationship-creation";
import { generateTemplatorKeys } from "@/protocol/crypto/relationship-response";
import { relationshipRule } from "../automation/relationships";
import type { Step } from "../context";
import { concludeCall } from "../outbox/call-results";
import { TransientError } from "../retry";
import { enqueue, removeJob } from "../outbox/jobs";
import { receiveTemplateResponse } from "../requests/receive-response";
import { noteLostRelationship, predatesRestore } from "../restored/lost";
import { readContent, setAside } from "../set-aside";
import {
  findTemplateRow,
  templateContent,
  type OwnTemplateSecrets,
  type TemplateRow,
} from "../templates/get";
import { isContested, isForOnePerson } from "../templates/exhausted";
import { changeRelationshipJob, planChange } from "./change-job";
import { createRelationshipJob, findCreationJob, type Creation } from "./create-job";
import { findChannel, getRelationshipRow, type RelationshipRow } from "./get";
import { nameColumns } from "./name";
import { announce, applyAuditLog, newRelationshipRow } from "./state";
import { relationshipsById } from "../lookups";

/** Stands for creation content that was set aside, so that its Relationship can still be rejected. */
const UNREADABLE: CreationContent = {
  "@type": "ArbitraryRelationshipCreationContent",
  value: null,
};

export function peerOf({ from, to }: BackboneRelationship, ownAddress: string): string {
  return from === ownAddress ? to : from;
}

/** Applies a Relationship as the Backbone has it now, whether we know it already or not. */
export async function receiveRelationship(step: Step, state: BackboneRelationship): Promise<void> {
  const { address } = step.identity;
  // The Backbone stops naming a peer who has deleted their Identity, so the id is looked up too.
  const [[stored], live] = await Promise.all([
    relationshipsById(step, [state.id]),
    findChannel(step, peerOf(state, address)),
  ]);
  const known = stored ?? (await adoptOwn(step, state));

  if (known) {
    const row = await applyAuditLog(step, known, state);
    if (row !== known) await applyRules(step, row);
    return;
  }
  // We have erased or lost it, or it ended for good before we saw it.
  const hasEnded = state.status === "DeletionProposed" || state.status === "ReadyForDeletion";
  if (hasEnded || state.auditLog.some((entry) => entry.createdBy === address))
    return noteLostRelationship(step, state);
  if (live)
    throw new TransientError("The end of the peer's earlier Relationship has not been recorded.");
  await receiveNew(step, state);
}

/** A Relationship that we created without hearing the answer. Its keys wait in the outbox. */
async function adoptOwn(
  step: Step,
  state: BackboneRelationship,
): Promise<RelationshipRow | undefined> {
  const job = state.from === step.identity.address && (await findCreationJob(step, state.to));
  if (!job || job.subject !== state.relationshipTemplateId) return undefined;
  if (job.attempts === 0)
    throw new TransientError("Our own creation of this Relationship is still under way.");

  await removeJob(step, job);
  const creation = step.vault.open<Creation>(job.sealedPayload);
  await concludeCall(step, job.callKey, await createRelationshipJob.record(step, creation, state));
  return getRelationshipRow(step, state.id);
}

async function receiveNew(step: Step, state: BackboneRelationship): Promise<void> {
  const template = await findTemplateRow(step, state.relationshipTemplateId);
  if (!template?.isOwn) {
    if (await predatesRestore(step, state)) return noteLostRelationship(step, state);
    throw new PairlineError(
      "error.pairline.templateDeleted",
      "Its template was deleted, and with it the key to open it.",
    );
  }
  // The answers to a template for one person are counted across peers.
  if (isForOnePerson(template)) step.lockAlso({ key: template.id });
  const { templateKeys } = step.vault.open<OwnTemplateSecrets>(template.sealedSecrets);
  const opened = openCreation(state, templateKeys);
  const read = readContent("creation", opened.content);
  const content = read instanceof PairlineError ? UNREADABLE : read;
  const keys = generateTemplatorKeys(opened.peerHandshake);

  const created = newRelationshipRow(step, state, { peer: opened.identity, content, keys });
  announce(step, "transport.relationshipChanged", created);

  const shared =
    read instanceof PairlineError ? read : await takeResponse(step, template, state, content);
  const isRefused = shared instanceof PairlineError;
  if (isRefused) {
    const about = { kind: "Relationship", subject: state.id, peer: state.from } as const;
    await setAside(step, { ...about, content: opened.content }, shared);
  }

  await step.db.insert("Relationship", [{ ...created, ...nameColumns(isRefused ? [] : shared) }]);
  const row = await applyAuditLog(step, created, state);
  if (!isRefused && answers(template, content) && !(await isContested(step, template)))
    await applyRules(step, row, template);
}

/** Gives the Attributes that came with the Response, or why it cannot be applied. */
async function takeResponse(
  step: Step,
  template: TemplateRow,
  state: BackboneRelationship,
  content: CreationContent,
) {
  if (!("response" in content) || state.status !== "Pending" || !step.settings.requestModule)
    return [];
  const source = { type: "Relationship", reference: state.id } as const;
  const reply = {
    peer: state.from,
    response: content.response,
    source,
    createdAt: new Date(state.createdAt),
  };
  return step.attempt(() => receiveTemplateResponse(step, template, reply));
}

/** No rule accepts someone who has not agreed to what the template asks. */
function answers(template: TemplateRow, content: CreationContent): boolean {
  if ("response" in content) return content.response.result === "Accepted";
  return templateContent(template)["@type"] !== "RelationshipTemplateContent";
}

async function applyRules(step: Step, row: RelationshipRow, template?: TemplateRow): Promise<void> {
  const verdict = await relationshipRule(step, row, template);
  if (verdict)
    await enqueue(step, changeRelationshipJob, planChange(step, row, verdict.action, verdict.rule));
}
