import { localized } from "@/protocol/content/locale";
import { isBackboneError } from "@/protocol/backbone-client/errors";
import { sealCreationResponse, type TemplatorKeys } from "@/protocol/crypto/relationship-response";
import type { Actor, Context, Step } from "../context";
import { relationshipsById } from "../lookups";
import type { Relationship } from "../object-schemas";
import { enqueue, type JobKind } from "../outbox/jobs";
import { setAside } from "../set-aside";
import { auditLog, isLive, presentRelationship, type RelationshipRow } from "./get";
import { applyAuditLog, type RemoteState } from "./state";
import { objectionTo, relationshipError, transitions, type Action } from "./transitions";

export interface Change {
  id: string;
  action: Action;
  /** How many audit entries we knew. Ours is among the later ones, if the call arrived. */
  seen: number;
  creationResponseContent?: string;
  /** The rule that asked for it, if one did. */
  rule?: string;
  /** Who asked for it, if it was queued. */
  actor?: Actor;
  /** It is a step towards erasing the peer, and the next one follows. */
  thenErase?: boolean;
}

/** After our decomposition, the Backbone does not show the Relationship to us any more. */
type Outcome = RemoteState | "gone";

export function planChange(step: Step, row: RelationshipRow, action: Action, rule?: string) {
  const objection = objectionTo(action, row);
  if (objection) throw objection;

  const creationResponseContent =
    action === "accept"
      ? sealCreationResponse(step.identity, row.id, step.vault.open<TemplatorKeys>(row.sealedKeys))
      : undefined;
  const payload: Change = {
    id: row.id,
    action,
    seen: auditLog(row).length,
    creationResponseContent,
    rule,
  };
  return { subject: row.id, peer: row.peer, payload };
}

export function firstStepToErase({ status, isInitiator }: RelationshipRow): Action {
  if (status === "Pending") return isInitiator ? "revoke" : "reject";
  return status === "Active" ? "terminate" : "decompose";
}

export const changeRelationshipJob: JobKind<Change, Outcome, Relationship | undefined> = {
  name: "changeRelationship",

  call(ctx, { id, action, creationResponseContent }) {
    return ctx.backbone
      .changeRelationship(id, transitions[action].route, creationResponseContent)
      .catch((error: unknown) => {
        if (action === "decompose" && isGone(error)) return "gone";
        if (!isBackboneError(error, "relationshipIsNotInCorrectStatus")) throw error;
        throw relationshipError(
          "wrongRelationshipStatus",
          localized(
            `The peer has changed the Relationship ${id} in the meantime. The next sync brings its new status.`,
            "Die Gegenseite hat diesen Kontakt inzwischen geändert. Der nächste Abgleich bringt den neuen Status.",
          ),
          error,
        );
      });
  },

  async reconcile(ctx, change) {
    const state = await fetchState(ctx, change.id);
    if (state === "gone") return change.action === "decompose" ? state : undefined;
    const { reason } = transitions[change.action];
    const isOurs = state.auditLog
      .slice(change.seen)
      .some((entry) => entry.reason === reason && entry.createdBy === ctx.identity.address);
    return isOurs ? state : undefined;
  },

  async record(step, { id, action, rule, actor, thenErase }, state) {
    const acting = step.as(rule ? { kind: "rule", name: rule } : (actor ?? step.actor));
    const [row] = await relationshipsById(step, [id]);
    if (!row) return undefined;
    if (state !== "gone" && action !== "decompose") {
      const changed = await applyAuditLog(acting, row, state);
      if (thenErase) await goOnErasing(acting, changed);
      return presentRelationship(changed);
    }

    await step.erasure.erasePerson(acting, row.peer);
    acting.emit("transport.relationshipDecomposedBySelf", { relationshipId: id }, { subject: id });
    return undefined;
  },

  async abandon(step, { id, rule }, error, { peer }) {
    // A person or the peer was quicker than the rule, which leaves nothing to report.
    if (rule && error.code.endsWith(".wrongRelationshipStatus")) return;
    await setAside(step, { kind: "Relationship", subject: id, peer }, error);
  },
};

async function goOnErasing(step: Step, row: RelationshipRow): Promise<void> {
  if (!isLive(row)) return step.erasure.erasePerson(step, row.peer);
  const intent = planChange(step, row, firstStepToErase(row));
  const payload = { ...intent.payload, actor: step.actor, thenErase: true };
  await enqueue(step, changeRelationshipJob, { ...intent, payload });
}

function fetchState(ctx: Context, id: string) {
  return ctx.backbone.getRelationship(id).catch((error: unknown) => {
    if (isGone(error)) return "gone" as const;
    throw error;
  });
}

function isGone(error: unknown): boolean {
  return (
    isBackboneError(error, "relationshipAlreadyDecomposed") ||
    isBackboneError(error, "recordNotFound")
  );
}
