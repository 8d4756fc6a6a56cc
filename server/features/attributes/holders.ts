import { z } from "zod";
import { addressSchema } from "@/protocol/content/primitives";
import { attributeIdSchema, getAttribute, getVersions } from "@/server/core/attributes/get";
import { notifyPeerAboutSuccession } from "@/server/core/attributes/succeed";
import type { Context, ReadContext } from "@/server/core/context";
import { sendRequest } from "@/server/core/requests/send";
import { collectRefusals } from "@/server/features/collect-refusals";
import { presentDeletion } from "@/server/features/contacts/details";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { peopleOf, type Person } from "@/server/features/contacts/people";

export const holdersSchema = attributeIdSchema.extend({ cursor: cursorSchema });
export const shareSchema = attributeIdSchema.extend({
  peers: z.array(addressSchema).min(1).max(100),
});

/** Who was given a version of this Attribute, each with the newest one that they have. */
export async function listHolders(
  scope: ReadContext,
  { attributeId, cursor }: z.output<typeof holdersSchema>,
) {
  const { db, identity } = scope;
  const versions = (await getVersions(scope, { attributeId })).map(({ id }) => id);
  const ofAttribute = { identityId: identity.id, attributeId: { in: versions } };
  const found = await db.forwarding.findMany({
    where: { ...ofAttribute, seq: before(cursor) },
    ...newestFirst,
  });

  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    const all = await db.forwarding.findMany({
      where: { ...ofAttribute, peer: { in: rows.map(({ peer }) => peer) } },
    });
    const age = (row: { attributeId: string }) => versions.indexOf(row.attributeId);
    return rows
      .filter((row) => !all.some((other) => other.peer === row.peer && age(other) < age(row)))
      .map((row) => ({
        person: person(row.peer),
        isOutdated: age(row) > 0,
        sharedAt: row.sharedAt.toISOString(),
        deletion: presentDeletion(row),
      }));
  });
}

/** Gives this version to one page of those who hold an older one. Call again with `nextCursor`. */
export async function tellHolders(ctx: Context, input: z.output<typeof holdersSchema>) {
  const { items, nextCursor } = await listHolders(ctx, input);
  const outdated = items.filter(
    ({ isOutdated, deletion }) => isOutdated && deletion?.status !== "DeletedByRecipient",
  );
  const tell = ({ peer }: Person) =>
    notifyPeerAboutSuccession(ctx, { attributeId: input.attributeId, peer });
  return {
    ...(await collectRefusals(
      outdated.map(({ person }) => person),
      tell,
    )),
    nextCursor,
  };
}

/** Offers an own Attribute to each of these contacts, who may take it or not. */
export async function shareAttribute(
  ctx: Context,
  { attributeId, peers }: z.output<typeof shareSchema>,
) {
  const attribute = (await getAttribute(ctx, { attributeId })).content;
  const item = {
    "@type": "ShareAttributeRequestItem",
    mustBeAccepted: true,
    attributeId,
    attribute,
  } as const;
  const person = await peopleOf(
    ctx,
    peers.map((peer) => ({ peer })),
  );
  return collectRefusals([...new Set(peers)].map(person), ({ peer }) =>
    sendRequest(ctx, { peer, content: { "@type": "Request", items: [item] } }),
  );
}
