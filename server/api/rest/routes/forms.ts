import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import { addressSchema } from "@/protocol/content/primitives";
import { localRequestObject, templateObject } from "@/server/core/object-schemas";
import { getRequest } from "@/server/core/requests/get";
import { getTemplate } from "@/server/core/templates/get";
import { checkForm } from "@/server/features/forms/check";
import {
  configureForm,
  createForm,
  createFormSchema,
  deleteForm,
  formIdSchema,
  formSettingsSchema,
  saveForm,
} from "@/server/features/forms/edit";
import { getForm } from "@/server/features/forms/get";
import { allForms } from "@/server/features/forms/list";
import { publishForm, publishFormSchema } from "@/server/features/forms/publish";
import { remind, remindSchema } from "@/server/features/forms/remind";
import { withdrawRequest, withdrawSchema } from "@/server/features/forms/withdraw";
import { responseJson } from "@/server/features/responses/export-responses";
import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { listParticipants, listParticipantsSchema } from "@/server/features/responses/missing";
import { summariseForm, summarySchema } from "@/server/features/responses/summary";
import { zipFiles } from "@/server/features/responses/zip-files";
import { localeSchema } from "@/server/queries/paging";
import { streamFile } from "../responses";
import { routesFor } from "../route";

const route = routesFor("core:forms");
const idIn = (params: object) => parse(z.object({ formId: formIdSchema }), params).formId;
const inLocale = z.object({ locale: localeSchema });

const formSummaryObject = z.object({
  id: z.string(),
  name: z.string(),
  revision: z.int(),
  updatedAt: z.string(),
});
const result = formSummaryObject
  .extend({
    content: z
      .record(z.string(), z.unknown())
      .describe("A RelationshipTemplateContent, which may be unfinished."),
    ...formSettingsSchema.required().shape,
  })
  .meta({ id: "Form" });

const findings = z.array(
  z.object({ path: z.array(z.union([z.string(), z.int()])), message: z.string() }),
);

const participantObject = z.object({
  peer: addressSchema,
  name: z.string().nullable(),
  requestId: z.string(),
  state: listParticipantsSchema.shape.state.unwrap(),
  askedAt: z.string(),
  dueAt: z.string().nullable(),
  remindedAt: z.string().nullable(),
});

const responsesQuery = z
  .object(responseFilterSchema.shape)
  .pick({ outcome: true, since: true, locale: true });

export const formRoutes = [
  route.post({
    path: "/Forms",
    summary: "Create a form",
    description: "It may be unfinished. To send it to contacts, start a sending with its id.",
    creates: true,
    body: createFormSchema,
    result,
    handle: async (ctx, { body }) => getForm(ctx, (await createForm(ctx, body)).id),
  }),
  route.get({
    path: "/Forms",
    summary: "List the forms, of which there are at most 1,000",
    result: z.array(formSummaryObject),
    handle: (ctx) => allForms(ctx),
  }),
  route.get({
    path: "/Forms/{formId}",
    summary: "Get a form",
    result,
    handle: (ctx, { params }) => getForm(ctx, idIn(params)),
  }),
  route.put({
    path: "/Forms/{formId}",
    summary: "Replace a form's name and content",
    description: "With a `revision` that is not the current one, it is refused with 409.",
    body: createFormSchema.extend({ revision: z.int32().optional() }),
    result,
    async handle(ctx, { params, body }) {
      await saveForm(ctx, { ...body, id: idIn(params) });
      return getForm(ctx, idIn(params));
    },
  }),
  route.patch({
    path: "/Forms/{formId}",
    summary: "Change a form's settings",
    body: formSettingsSchema,
    result,
    async handle(ctx, { params, body }) {
      await configureForm(ctx, idIn(params), body);
      return getForm(ctx, idIn(params));
    },
  }),
  route.delete({
    path: "/Forms/{formId}",
    summary: "Delete a form. Its templates and Responses stay",
    handle: (ctx, { params }) => deleteForm(ctx, idIn(params)),
  }),
  route.get({
    path: "/Forms/{formId}/Check",
    summary: "Tell what keeps a form from going out, and what an app may show differently",
    query: inLocale,
    result: z.object({ problems: findings, warnings: findings, needsRecipient: z.boolean() }),
    handle: async (ctx, { params, query }) =>
      checkForm(ctx, (await getForm(ctx, idIn(params))).content, query.locale),
  }),
  route.post({
    path: "/Forms/{formId}/Publish",
    summary: "Publish a form as a RelationshipTemplate that names the organisation",
    creates: true,
    body: publishFormSchema.omit({ id: true }),
    result: templateObject,
    handle: async (ctx, { params, body }) =>
      getTemplate(ctx, (await publishForm(ctx, { ...body, id: idIn(params) })).id),
  }),
  route.get({
    path: "/Forms/{formId}/Summary",
    summary: "Tell how many have answered, with a summary of each question",
    query: inLocale,
    result: summarySchema,
    handle: (ctx, { params, query }) => summariseForm(ctx, idIn(params), query.locale),
  }),
  route.get({
    path: "/Forms/{formId}/Participants",
    summary: "List the people in one state, 25 at a time; by default, those who are missing",
    query: listParticipantsSchema.omit({ formId: true }),
    result: z.object({ items: z.array(participantObject), nextCursor: z.string().nullable() }),
    async handle(ctx, { params, query }) {
      const { id: formId } = await getForm(ctx, idIn(params));
      const { items, nextCursor } = await listParticipants(ctx, { ...query, formId });
      return {
        items: items.map(({ person: { peer, name }, ...row }) => ({ peer, name, ...row })),
        nextCursor,
      };
    },
  }),
  route.stream({
    path: "/Forms/{formId}/Responses",
    summary: "Export every Response as a JSON array, with each answer under its question",
    query: responsesQuery,
    async handle(ctx, { params, query }) {
      const { id: form } = await getForm(ctx, idIn(params));
      const chunks = responseJson(ctx, { ...query, form, search: "" });
      return streamFile({ chunks, filename: `${form}.json`, mimetype: "application/json" });
    },
  }),
  route.stream({
    path: "/Forms/{formId}/Files",
    summary: "Export the files that people answered with, as a ZIP",
    query: responsesQuery,
    async handle(ctx, { params, query }) {
      const { id: form } = await getForm(ctx, idIn(params));
      const chunks = zipFiles(ctx, { ...query, form, search: "" });
      return streamFile({ chunks, filename: `${form}.zip`, mimetype: "application/zip" });
    },
  }),
  route.post({
    path: "/Forms/{formId}/Reminders",
    summary: "Send a Mail to every contact whose Request is open",
    creates: true,
    body: remindSchema,
    result: z.object({ sendingIds: z.array(z.string()), recipients: z.int() }),
    handle: (ctx, { params, body }) => remind(ctx, idIn(params), body),
  }),
  routesFor("core:forms", "core:requests", "core:requests:outgoing").put({
    path: "/Requests/Outgoing/{requestId}/Withdraw",
    summary: "Withdraw an open Request",
    description:
      "It expires at once, and a later Response is set aside. The contact's app still shows it.",
    body: withdrawSchema.omit({ id: true }),
    result: z.object({ request: localRequestObject, wasNotified: z.boolean() }),
    async handle(ctx, { params: { requestId: id }, body }) {
      const { wasNotified } = await withdrawRequest(ctx, { ...body, id });
      return { request: await getRequest(ctx, "outgoing", id), wasNotified };
    },
  }),
];
