import { isBackboneTag, type TagCollection } from "@/protocol/content/tags";
import type { Context } from "../context";

export function getTagCollection(ctx: Context): Promise<TagCollection> {
  return ctx.backbone.getTagCollection();
}

/** The Backbone is only asked if one of the tags is defined there. */
export async function tagCollectionFor(
  ctx: Context,
  tags: string[] = [],
): Promise<TagCollection | undefined> {
  return tags.some(isBackboneTag) ? getTagCollection(ctx) : undefined;
}
