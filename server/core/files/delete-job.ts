import { unlessMissing } from "../missing";
import type { JobKind } from "../outbox/jobs";
import { setAside } from "../set-aside";

/** Deletes an own File on the Backbone, after an erasure has removed its row. Repeating it is harmless. */
export const deleteFileJob: JobKind<string, unknown, void> = {
  name: "deleteFile",
  call: (ctx, id) => unlessMissing(ctx.backbone.deleteFile(id)),
  reconcile: () => Promise.resolve(undefined),
  record: () => Promise.resolve(),
  abandon: (step, id, error) => setAside(step, { kind: "Event", subject: id }, error),
};
