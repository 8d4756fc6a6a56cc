import type { TagCollection } from "@/protocol/content/tags";
import type { Context } from "../context";

export function getTagCollection(ctx: Context): Promise<TagCollection> {
  return ctx.backbone.getTagCollection();
}
