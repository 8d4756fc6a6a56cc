import { z } from "zod";
import { queryFlag, routesFor } from "@/server/api/rest/route";
import { choiceSchema, latestSchema } from "@/server/api/rest/routes/attributes";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { addressSchema } from "@/protocol/content/primitives";
import { deleteAttribute, stopSharingAttribute } from "@/server/core/attributes/delete";
import { getAttribute, getVersions } from "@/server/core/attributes/get";
import type { Context, ReadContext } from "@/server/core/context";
import { chosenAttributes, exchangedAttributes, OWN_KINDS } from "@/server/queries/attributes";
import { restrict } from "@/server/queries/list";
import { getRelationship } from "@/server/core/relationships/get";
import { copiesOf, formerLists } from "./attributes";
import { attribute as result } from "./schemas";
import type { CodeIn } from "@/protocol/error-codes";

const route = routesFor("core:attributes");
const list = [...formerLists.held, ...formerLists.forwarded];

const ofPeerSchema = choiceSchema.extend({
  peer: addressSchema,
  onlyValid: queryFlag.optional().describe("Has no effect, as every Attribute is valid."),
});

const holderSchema = z.strictObject({
  peer: addressSchema.optional().describe("Whose copy is meant, if several peers hold one."),
});
const notified = z.object({ notificationId: z.string().optional() });

async function getOfKind(
  scope: ReadContext,
  attributeId: string,
  kinds: string[],
  code: CodeIn<"error.runtime.attributes">,
) {
  const attribute = await getAttribute(scope, { attributeId });
  if (kinds.includes(attribute["@type"])) return attribute;
  const message = `This route takes an Attribute of the kind ${kinds.join(" or ")}, not ${attribute["@type"]}.`;
  throw new PairlineError(`error.runtime.attributes.${code}`, message);
}

async function deleteAndNotify(ctx: Context, attributeId: string) {
  const { notificationIds } = await deleteAttribute(ctx, { attributeId });
  return { notificationId: notificationIds[0] };
}

/** Deleting a copy must leave the Attribute itself, and the other holders' copies. */
async function deleteCopy(ctx: Context, attributeId: string, peer: string | undefined) {
  const where = { identityId: ctx.identity.id, attributeId, peer };
  const [holder, another] = await ctx.db.forwarding.findMany({ where, take: 2 });
  if (!holder)
    throw new PairlineError(
      "error.runtime.recordNotFound",
      `The Attribute ${attributeId} has no such shared copy.`,
    );
  if (another)
    throw invalidValue(
      ["peer"],
      "Several peers hold this Attribute under the same id. Name one with ?peer=.",
    );
  return stopSharingAttribute(ctx, { attributeId, peer: holder.peer });
}

export const attributeRoutes = [
  route.list({
    path: "/Attributes",
    summary: "List all Attributes, then their shared copies",
    result,
    list,
  }),
  route.list({
    path: "/Attributes/Valid",
    summary: "The same list, as every Attribute is valid",
    result,
    list,
  }),
  route.list({
    path: "/Attributes/Own/Repository",
    summary: "List our IdentityAttributes",
    query: latestSchema,
    result,
    list,
    select: (_, { query }) =>
      restrict(formerLists.held, { kind: "OwnIdentityAttribute" }, ...chosenAttributes(query)),
  }),
  route.list({
    path: "/Attributes/Own/Shared/Identity",
    summary: "List our Attributes that a peer holds",
    query: ofPeerSchema,
    result,
    list,
    select: (ctx, { query }) =>
      exchangedAttributes(ctx, query.peer, { ...query, kinds: OWN_KINDS }, formerLists),
  }),
  route.list({
    path: "/Attributes/Peer/Shared/Identity",
    summary: "List a peer's Attributes that we hold",
    query: ofPeerSchema,
    result,
    list,
    select: (_, { query }) =>
      restrict(
        formerLists.held,
        { peer: query.peer, owner: query.peer },
        ...chosenAttributes(query),
      ),
  }),
  routesFor("core:relationships").list({
    path: "/Relationships/{relationshipId}/Attributes",
    summary: "List the Attributes exchanged with a Relationship's peer",
    query: choiceSchema,
    result,
    list,
    async select(ctx, { params, query }) {
      const { peer } = await getRelationship(ctx, params.relationshipId);
      return exchangedAttributes(ctx, peer, query, formerLists);
    },
  }),
  route.get({
    path: "/Attributes/{attributeId}/Versions/Shared",
    summary: "Get the shared copies of an Attribute's versions, newest first",
    query: z.strictObject({
      ...latestSchema.shape,
      peers: z.union([addressSchema, z.array(addressSchema).max(200)]).optional(),
    }),
    result: z.array(result),
    async handle(ctx, { params, query: { peers, onlyLatestVersions } }) {
      const copies = await copiesOf(
        ctx,
        await getVersions(ctx, params),
        peers === undefined ? peers : [peers].flat(),
      );
      const latest = new Map(copies.toReversed().map((copy) => [copy.shareInfo.peer, copy]));
      return copies.filter(
        (copy) => !onlyLatestVersions || latest.get(copy.shareInfo.peer) === copy,
      );
    },
  }),

  route.delete({
    path: "/Attributes/{attributeId}",
    summary: "Delete an own IdentityAttribute, and tell the peers who hold it",
    async handle(ctx, { params }) {
      await getOfKind(
        ctx,
        params.attributeId,
        ["OwnIdentityAttribute"],
        "isNotRepositoryAttribute",
      );
      await deleteAttribute(ctx, params);
    },
  }),
  route.delete({
    path: "/Attributes/Own/Shared/{attributeId}",
    summary: "Withdraw an own Attribute from a peer",
    query: holderSchema,
    result: notified,
    async handle(ctx, { params: { attributeId }, query }) {
      const { peer } = await getOfKind(ctx, attributeId, OWN_KINDS, "isNotOwnSharedAttribute");
      const isItself = peer !== undefined && (query.peer ?? peer) === peer;
      return isItself
        ? deleteAndNotify(ctx, attributeId)
        : deleteCopy(ctx, attributeId, query.peer);
    },
  }),
  route.delete({
    path: "/Attributes/Peer/Shared/{attributeId}",
    summary: "Delete a peer's Attribute, and tell them",
    result: notified,
    async handle(ctx, { params: { attributeId } }) {
      await getOfKind(
        ctx,
        attributeId,
        ["PeerIdentityAttribute", "PeerRelationshipAttribute"],
        "isNotPeerSharedAttribute",
      );
      return deleteAndNotify(ctx, attributeId);
    },
  }),
  route.delete({
    path: "/Attributes/ThirdParty/{attributeId}",
    summary:
      "Delete a RelationshipAttribute that was passed on to us, or withdraw one that we passed on",
    query: holderSchema,
    result: notified,
    async handle(ctx, { params: { attributeId }, query }) {
      const kinds = [
        "ThirdPartyRelationshipAttribute",
        "OwnRelationshipAttribute",
        "PeerRelationshipAttribute",
      ];
      const { initialAttributePeer } = await getOfKind(
        ctx,
        attributeId,
        kinds,
        "isNotThirdPartyRelationshipAttribute",
      );
      return initialAttributePeer
        ? deleteAndNotify(ctx, attributeId)
        : deleteCopy(ctx, attributeId, query.peer);
    },
  }),
];
