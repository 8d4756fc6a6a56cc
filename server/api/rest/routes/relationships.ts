import { PairlineError } from "@/protocol/content/errors";
import { localAttributeObject } from "@/protocol/attributes/local-attribute";
import { attributeList, exchangedAttributes } from "@/server/queries/attributes";
import { relationshipList } from "@/server/queries/relationships";
import { relationshipObject } from "@/server/core/object-schemas";
import {
  changeRelationship,
  decomposeRelationship,
  type RelationshipChange,
} from "@/server/core/relationships/change";
import {
  canCreateRelationship,
  canCreateRelationshipSchema,
  createRelationship,
  createRelationshipSchema,
} from "@/server/core/relationships/create";
import { getRelationship } from "@/server/core/relationships/get";
import { routesFor } from "../route";
import { checkResult } from "../schemas";
import { choiceSchema } from "./attributes";

const route = routesFor("core:relationships");
const result = relationshipObject;

const changes: [path: string, action: RelationshipChange, summary: string][] = [
  ["Accept", "accept", "Accept a pending Relationship"],
  ["Reject", "reject", "Reject a pending Relationship"],
  ["Revoke", "revoke", "Withdraw a pending Relationship that we asked for"],
  ["Terminate", "terminate", "Terminate an active Relationship"],
  ["Reactivate", "requestReactivation", "Ask to reactivate a terminated Relationship"],
  ["Reactivate/Accept", "acceptReactivation", "Accept the peer's reactivation"],
  ["Reactivate/Reject", "rejectReactivation", "Reject the peer's reactivation"],
  ["Reactivate/Revoke", "revokeReactivation", "Withdraw our reactivation"],
];

function unknownTemplateAsAnswer(error: unknown) {
  if (!(error instanceof PairlineError) || error.code !== "error.runtime.recordNotFound")
    throw error;
  return { isSuccess: false, code: error.code, message: error.description };
}

export const relationshipRoutes = [
  route.post({
    path: "/Relationships",
    summary: "Ask for a Relationship",
    description:
      "For a template with arbitrary content. Accepting a template's Request does this by itself.",
    creates: true,
    body: createRelationshipSchema,
    result,
    handle: (ctx, { body }) => createRelationship(ctx, body),
  }),
  route.put({
    path: "/Relationships/CanCreate",
    summary: "Check whether a template can lead to a Relationship now",
    body: canCreateRelationshipSchema,
    result: checkResult,
    handle: (ctx, { body }) => canCreateRelationship(ctx, body).catch(unknownTemplateAsAnswer),
  }),
  route.list({
    path: "/Relationships",
    summary: "List Relationships",
    result,
    list: relationshipList,
  }),
  route.get({
    path: "/Relationships/{relationshipId}",
    summary: "Get a Relationship",
    result,
    handle: (ctx, { params }) => getRelationship(ctx, params.relationshipId),
  }),
  route.list({
    path: "/Relationships/{relationshipId}/Attributes",
    summary: "List the Attributes exchanged with a Relationship's peer",
    query: choiceSchema,
    result: localAttributeObject,
    list: attributeList,
    async select(ctx, { params, query }) {
      const { peer } = await getRelationship(ctx, params.relationshipId);
      return exchangedAttributes(ctx, peer, query);
    },
  }),
  ...changes.map(([path, action, summary]) =>
    route.put({
      path: `/Relationships/{relationshipId}/${path}`,
      summary,
      result,
      handle: (ctx, { params }) => changeRelationship(ctx, params.relationshipId, action),
    }),
  ),
  route.delete({
    path: "/Relationships/{relationshipId}",
    summary: "Decompose a terminated Relationship",
    description: "This erases everything about its peer, and cannot be undone.",
    handle: (ctx, { params }) => decomposeRelationship(ctx, params.relationshipId),
  }),
];
