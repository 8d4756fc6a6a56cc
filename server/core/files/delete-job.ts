import { BackboneError } from "@/protocol/backbone-client/errors";
import type { Context } from "../context";
import { unlessMissing } from "../missing";
import type { JobKind } from "../outbox/jobs";
import { setAside } from "../set-aside";

/** Deletes an own object on the Backbone, after an erasure has removed its row. Repeating it is harmless. */
function deletionJob(name: string, call: (ctx: Context, id: string) => Promise<unknown>) {
  return {
    name,
    call,
    reconcile: () => Promise.resolve(undefined),
    record: () => Promise.resolve(),
    abandon: (step, id, error) => setAside(step, { kind: "Event", subject: id }, error),
  } satisfies JobKind<string, unknown, void>;
}

export const deletionJobs = {
  File: deletionJob("deleteFile", deleteOnBackbone),
  Template: deletionJob("deleteTemplate", (ctx, id) =>
    unlessMissing(ctx.backbone.deleteTemplate(id)),
  ),
  Token: deletionJob("deleteToken", (ctx, id) => unlessMissing(ctx.backbone.deleteToken(id))),
};

/** The official Backbone lets only a File's creator delete it, also after it was handed over. */
export async function deleteOnBackbone({ backbone }: Context, id: string): Promise<void> {
  await unlessMissing(backbone.deleteFile(id)).catch((error: unknown) => {
    const isForbidden =
      error instanceof BackboneError && error.outcome === "refused" && error.status === 403;
    if (!isForbidden) throw error;
  });
}
