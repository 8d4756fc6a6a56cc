import type { OpenUnit } from "@/protocol/attributes/unit-of-work";
import type { BackboneClient } from "@/protocol/backbone-client/client";
import { isBackboneTag, type TagCollection } from "@/protocol/content/tags";

export interface KnownFile {
  id: string;
  isOwn: boolean;
  owner: string;
  createdBy: string;
  expiresAt: string;
  tags?: string[];
  reference: { truncated: string };
}

/** What the rules need of whoever runs them: the Connector, or the wallet in a browser. */
export interface Party {
  address: string;
  now: () => Date;
  open: OpenUnit;
  backbone: Pick<BackboneClient, "getTagCollection" | "validateOwnershipToken">;
  /** A File that was uploaded or loaded before. */
  findFile: (id: string) => Promise<KnownFile | undefined>;
  loadFile: (reference: string) => Promise<KnownFile>;
  claimFile: (id: string, ownershipToken: string) => Promise<unknown>;
}

/** The Backbone is only asked if one of the tags is defined there. */
export async function tagCollectionFor(
  { backbone }: Pick<Party, "backbone">,
  tags: string[] = [],
): Promise<TagCollection | undefined> {
  return tags.some(isBackboneTag) ? backbone.getTagCollection() : undefined;
}
