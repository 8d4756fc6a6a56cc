import { loadSchema } from "@/server/core/references";
import { restrict } from "@/server/queries/list";
import { templateList } from "@/server/queries/referenced";
import { templateObject, tokenObject } from "@/server/core/object-schemas";
import { createTemplate, createTemplateSchema } from "@/server/core/templates/create";
import { deleteTemplate } from "@/server/core/templates/delete";
import { getTemplate } from "@/server/core/templates/get";
import { loadTemplate } from "@/server/core/templates/load";
import { createTemplateToken, tokenForSchema } from "@/server/core/tokens/create";
import { routesFor } from "../route";

const route = routesFor("core:relationshipTemplates");
const result = templateObject;

export const templateRoutes = [
  route.post({
    path: "/RelationshipTemplates/Own",
    summary: "Publish a template",
    creates: true,
    body: createTemplateSchema,
    result,
    handle: (ctx, { body }) => createTemplate(ctx, body),
  }),
  route.post({
    path: "/RelationshipTemplates/Peer",
    summary: "Load a peer's template",
    description: "If it holds a Request for us, that can be read when this has answered.",
    status: 201,
    body: loadSchema,
    result,
    handle: (ctx, { body }) => loadTemplate(ctx, body),
  }),
  route.list({
    path: "/RelationshipTemplates",
    summary: "List all templates",
    result,
    list: templateList,
  }),
  route.list({
    path: "/RelationshipTemplates/Own",
    summary: "List our templates",
    result,
    list: restrict(templateList, { isOwn: true }),
  }),
  route.list({
    path: "/RelationshipTemplates/Peer",
    summary: "List peers' templates",
    result,
    list: restrict(templateList, { isOwn: false }),
  }),
  route.get({
    path: "/RelationshipTemplates/{templateId}",
    summary: "Get a template, or its QR code",
    qrCode: true,
    result,
    handle: (ctx, { params }) => getTemplate(ctx, params.templateId),
  }),
  route.delete({
    path: "/RelationshipTemplates/{templateId}",
    summary: "Delete a template",
    description: "An own one can no longer be loaded. Its Relationships stay.",
    handle: (ctx, { params }) => deleteTemplate(ctx, params.templateId),
  }),
  route.post({
    path: "/RelationshipTemplates/Own/{templateId}/Token",
    summary: "Create a Token that leads to a template",
    creates: true,
    qrCode: true,
    body: tokenForSchema,
    result: tokenObject,
    handle: (ctx, { params, body }) => createTemplateToken(ctx, params.templateId, body),
  }),
];
