import { isBackboneError } from "@/protocol/backbone-client/errors";
import type { BackboneRelationship } from "@/protocol/backbone-client/responses";
import type { Context, Step } from "../context";
import { enqueue, type JobKind } from "../outbox/jobs";
import { setAside } from "../set-aside";

/** A Relationship as the Backbone has it, or nothing once we have decomposed it. */
export function findOnBackbone(
  ctx: Context,
  id: string,
): Promise<BackboneRelationship | undefined> {
  return ctx.backbone.getRelationship(id).catch((error: unknown) => {
    const isGone =
      isBackboneError(error, "relationshipAlreadyDecomposed") ||
      isBackboneError(error, "recordNotFound");
    if (isGone) return undefined;
    throw error;
  });
}

/** Ends a Relationship that has no row here, from whatever status it has. Repeating it is harmless. */
export const endRelationshipJob: JobKind<string, void, void> = {
  name: "endRelationship",

  async call(ctx, id) {
    const { backbone, identity } = ctx;
    const { status, from } = (await findOnBackbone(ctx, id)) ?? {};
    if (status === "Pending")
      await backbone.changeRelationship(id, from === identity.address ? "Revoke" : "Reject");
    if (status === "Active") await backbone.changeRelationship(id, "Terminate");
    if (status === "Active" || status === "Terminated" || status === "DeletionProposed")
      await backbone.changeRelationship(id, "Decompose");
  },

  reconcile: () => Promise.resolve(undefined),
  record: () => Promise.resolve(),
  abandon: (step, id, error) => setAside(step, { kind: "Relationship", subject: id }, error),
};

/** The Job stands in our own queue, because one that named the peer would be erased with them. */
export function endRelationship(step: Step, id: string): Promise<void> {
  return enqueue(step, endRelationshipJob, {
    subject: id,
    peer: step.identity.address,
    payload: id,
  });
}
