import { z } from "zod";
import { addressSchema } from "@/protocol/content/primitives";
import {
  canCreateAttribute,
  createAttribute,
  createAttributeSchema,
} from "@/server/core/attributes/create";
import { deleteAttribute } from "@/server/core/attributes/delete";
import { getAttribute, getSharedVersions, getVersions } from "@/server/core/attributes/get";
import {
  forwardingDetailsObject,
  localAttributeObject,
  successionObject,
} from "@/protocol/attributes/local-attribute";
import {
  notifyPeerAboutSuccession,
  succeedAttribute,
  succeedAttributeSchema,
} from "@/server/core/attributes/succeed";
import { getTagCollection } from "@/server/core/attributes/tags";
import {
  attributeList,
  chosenAttributes,
  exchangedAttributes,
  forwardingList,
  OWN_KINDS,
} from "@/server/queries/attributes";
import { restrict } from "@/server/queries/list";
import { queryFlag, routesFor } from "../route";
import { attributesResult, checkResult } from "../schemas";

export const latestSchema = z.object({ onlyLatestVersions: queryFlag.default(true) });
export const choiceSchema = latestSchema.extend({ hideTechnical: queryFlag.default(false) });
const peerSchema = z.strictObject({ peer: addressSchema });

const route = routesFor("core:attributes");
const result = localAttributeObject;
const list = attributeList;

export const attributeRoutes = [
  route.post({
    path: "/Attributes",
    summary: "Create an own IdentityAttribute",
    creates: true,
    body: createAttributeSchema,
    result,
    handle: (ctx, { body }) => createAttribute(ctx, body),
  }),
  {
    ...route.put({
      path: "/Attributes/CanCreate",
      summary: "Check whether an own IdentityAttribute could be created",
      body: z.unknown(),
      result: checkResult,
      handle: (ctx, { body, input }) =>
        canCreateAttribute(ctx, input.trim(createAttributeSchema, body)),
    }),
    // Only describes the body, as one that breaks it is an answer here, not a failure.
    body: createAttributeSchema,
  },

  route.list({ path: "/Attributes", summary: "List all Attributes", result, list }),
  route.list({
    path: "/Attributes/Own/Identity",
    summary: "List our IdentityAttributes",
    query: latestSchema,
    result,
    list,
    select: (_, { query }) =>
      restrict(list, { kind: "OwnIdentityAttribute" }, ...chosenAttributes(query)),
  }),
  route.list({
    path: "/Attributes/Own/Shared/{peer}",
    summary: "List our Attributes that a peer holds",
    query: choiceSchema,
    result,
    list,
    select: (ctx, { params, query }) =>
      exchangedAttributes(ctx, params.peer, { ...query, kinds: OWN_KINDS }),
  }),
  route.list({
    path: "/Attributes/Peer/{peer}",
    summary: "List the Attributes that we hold from a peer",
    query: choiceSchema,
    result,
    list,
    select: (_, { params: { peer }, query }) =>
      restrict(list, { peer, kind: { notIn: OWN_KINDS } }, ...chosenAttributes(query)),
  }),
  route.get({
    path: "/Attributes/TagCollection",
    summary: "The tags that the Backbone defines",
    result: z.object({
      supportedLanguages: z.array(z.string()),
      tagsForAttributeValueTypes: z.looseObject({}),
    }),
    handle: getTagCollection,
  }),

  route.get({
    path: "/Attributes/{attributeId}",
    summary: "Get an Attribute",
    result,
    handle: (ctx, { params }) => getAttribute(ctx, params),
  }),
  route.get({
    path: "/Attributes/{attributeId}/Versions",
    summary: "Get all versions of an Attribute, newest first",
    result: attributesResult,
    handle: (ctx, { params }) => getVersions(ctx, params),
  }),
  route.get({
    path: "/Attributes/{attributeId}/Versions/Shared",
    summary: "Get the versions that a peer holds, newest first",
    query: peerSchema.extend(latestSchema.shape),
    result: attributesResult,
    handle: (ctx, { params, query }) => getSharedVersions(ctx, { ...params, ...query }),
  }),
  route.list({
    path: "/Attributes/{attributeId}/ForwardingDetails",
    summary: "List who was given an Attribute",
    result: forwardingDetailsObject,
    list: forwardingList,
    async select(ctx, { params }) {
      const { id } = await getAttribute(ctx, params);
      return restrict(forwardingList, { attributeId: id });
    },
  }),
  route.post({
    path: "/Attributes/{attributeId}/Succeed",
    summary: "Make a new version of an own Attribute",
    description: "The peer of a RelationshipAttribute is told at once.",
    creates: true,
    body: succeedAttributeSchema.omit({ attributeId: true }),
    result: successionObject,
    handle: (ctx, { params, body }) => succeedAttribute(ctx, { ...params, ...body }),
  }),
  route.post({
    path: "/Attributes/{attributeId}/NotifyPeer",
    summary: "Give the new version of an IdentityAttribute to a peer who holds an older one",
    creates: true,
    body: peerSchema,
    result: successionObject,
    handle: (ctx, { params, body }) => notifyPeerAboutSuccession(ctx, { ...params, ...body }),
  }),
  route.delete({
    path: "/Attributes/{attributeId}",
    summary: "Delete an Attribute with its older versions, and tell the peers concerned",
    result: z.object({ notificationIds: z.array(z.string()) }),
    handle: (ctx, { params }) => deleteAttribute(ctx, params),
  }),
];
