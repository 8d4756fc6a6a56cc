import { routesFor } from "@/server/api/rest/route";
import { createAttribute, createAttributeSchema } from "@/server/core/attributes/create";
import { localAttributeObject } from "@/protocol/attributes/local-attribute";
import { identityMetadataSchema, putIdentityMetadata } from "@/server/core/metadata/metadata";

/** The routes that took more before version 7 than they do now. */
export const laxerRoutes = [
  routesFor("core:attributes").post({
    path: "/Attributes",
    summary: "Create an own IdentityAttribute, also with a value that another one has",
    creates: true,
    body: createAttributeSchema,
    result: localAttributeObject,
    handle: (ctx, { body }) => createAttribute(ctx, { ...body, mayRepeat: true }),
  }),
  routesFor("core:identityMetadata").put({
    path: "/IdentityMetadata",
    summary: "Keep a value about any address",
    description: "The value stays on this Connector.",
    body: identityMetadataSchema,
    result: identityMetadataSchema,
    handle: (ctx, { body }) => putIdentityMetadata(ctx, body, { aboutAnyone: true }),
  }),
];
