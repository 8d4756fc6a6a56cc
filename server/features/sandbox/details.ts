import { newestHoldings, presentHolder } from "@/protocol/attributes/holders";
import { contentOf, isReceived } from "@/protocol/attributes/local-attribute";
import { canonicalJson } from "@/protocol/attributes/stored-form";
import type { AttributeValue } from "@/protocol/content/value-types";
import { notifyPeerAboutSuccession, succeedAttribute } from "@/server/core/attributes/succeed";
import { getAttribute } from "@/server/core/attributes/get";
import type { Context, ReadContext } from "@/server/core/context";
import { sendRequest } from "@/server/core/requests/send";
import { newest } from "./contents";

export type PracticeDetail = Awaited<ReturnType<typeof listDetails>>[number];

/** The newest version of each of a practice person's Attributes, with those who hold any version. */
export async function listDetails({ db, identity }: ReadContext) {
  const rows = await db.attribute.findMany({
    where: { identityId: identity.id },
    include: { forwardings: true },
    ...newest,
  });

  return rows
    .filter(({ succeededBy, isTechnical }) => !succeededBy && !isTechnical)
    .map((row) => {
      const versions = row.lineage ? rows.filter(({ lineage }) => lineage === row.lineage) : [row];
      const forwardings = versions.flatMap((version) => version.forwardings);
      const holdings = isReceived(row) ? [] : newestHoldings(versions.toReversed(), forwardings);
      return {
        id: row.id,
        content: contentOf(row),
        createdAt: row.createdAt.toISOString(),
        isOwn: !isReceived(row),
        contact: row.peer ?? undefined,
        holders: holdings.map((holding) => ({
          ...presentHolder(holding, row.id),
          attributeId: holding.attributeId,
        })),
      };
    });
}

export async function changeDetail(
  ctx: Context,
  { id, value, tell }: { id: string; value: AttributeValue; tell: string[] },
): Promise<void> {
  const { content } = await getAttribute(ctx, { attributeId: id });
  const tags = "tags" in content ? content.tags : undefined;
  // With the same value, it only tells those who have an earlier one.
  const isSame = canonicalJson(value) === canonicalJson(content.value);
  const successorContent = { value, tags };
  const attributeId = isSame
    ? id
    : (await succeedAttribute(ctx, { attributeId: id, successorContent })).successor.id;
  // The peer of a RelationshipAttribute has been told already.
  if (content["@type"] !== "IdentityAttribute") return;
  const { holders = [] } =
    (await listDetails(ctx)).find((detail) => detail.id === attributeId) ?? {};
  for (const { contact: peer, isOutdated } of holders)
    if (isOutdated && tell.includes(peer))
      await notifyPeerAboutSuccession(ctx, { attributeId, peer });
}

/** Asks a contact to delete these details, by default all, unless they have been asked already. */
export async function askForDeletion(
  ctx: Context,
  peer: string,
  detailIds?: string[],
): Promise<void> {
  const items = (await listDetails(ctx))
    .filter(({ id }) => detailIds?.includes(id) ?? true)
    .flatMap(({ holders }) => holders)
    .filter(
      ({ contact, deletion }) => contact === peer && (!deletion || deletion.status === "refused"),
    )
    .map(
      ({ attributeId }) =>
        ({ "@type": "DeleteAttributeRequestItem", mustBeAccepted: false, attributeId }) as const,
    );
  if (items.length > 0) await sendRequest(ctx, { peer, content: { "@type": "Request", items } });
}
