import { z } from "zod";
import { localAttributeObject } from "@/protocol/attributes/local-attribute";
import {
  executeIdentityAttributeQuerySchema,
  executeIqlQuerySchema,
  executeQuery,
  executeRelationshipAttributeQuery,
  executeRelationshipAttributeQuerySchema,
  executeThirdPartyQuerySchema,
  validateIqlQuery,
  validateIqlQuerySchema,
} from "@/server/core/attributes/query";
import { routesFor } from "../route";
import { attributesResult } from "../schemas";

const route = routesFor("core:attributes");

export const attributeQueryRoutes = [
  route.post({
    path: "/Attributes/ExecuteIdentityAttributeQuery",
    summary: "Find our IdentityAttributes of a value type",
    body: executeIdentityAttributeQuerySchema,
    result: attributesResult,
    handle: (ctx, { body }) => executeQuery(ctx, body),
  }),
  route.post({
    path: "/Attributes/ExecuteRelationshipAttributeQuery",
    summary: "Find a RelationshipAttribute by key and owner",
    body: executeRelationshipAttributeQuerySchema,
    result: localAttributeObject,
    handle: (ctx, { body }) => executeRelationshipAttributeQuery(ctx, body),
  }),
  route.post({
    path: "/Attributes/ExecuteThirdPartyRelationshipAttributeQuery",
    summary: "Find the RelationshipAttributes that could be passed on",
    body: executeThirdPartyQuerySchema,
    result: attributesResult,
    handle: (ctx, { body }) => executeQuery(ctx, body),
  }),
  route.post({
    path: "/Attributes/ExecuteIQLQuery",
    summary: "Find our IdentityAttributes by an IQL expression",
    body: executeIqlQuerySchema,
    result: attributesResult,
    handle: (ctx, { body }) => executeQuery(ctx, body),
  }),
  route.post({
    path: "/Attributes/ValidateIQLQuery",
    summary: "Check an IQL expression's syntax",
    body: validateIqlQuerySchema,
    result: z.object({
      isValid: z.boolean(),
      error: z.looseObject({ message: z.string() }).optional(),
    }),
    handle: (_, { body }) => validateIqlQuery(body),
  }),
];
