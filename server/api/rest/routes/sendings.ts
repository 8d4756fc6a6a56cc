import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import { listWordings } from "@/server/features/consents/wordings";
import { awaitRegister } from "@/server/features/contacts/selection";
import { cancelSending, deleteSending, resumeSending } from "@/server/features/sendings/control";
import {
  chooseRecipient,
  chooseRecipientSchema,
  createHandOut,
  createHandOutSchema,
  documentNumberSchema,
  removeDocument,
  setMatching,
  startHandOut,
  startHandOutSchema,
} from "@/server/features/sendings/documents/draft";
import {
  documentObject,
  listDocuments,
  listDocumentsSchema,
} from "@/server/features/sendings/documents/list";
import { matchingSchema } from "@/server/features/sendings/documents/match";
import { uploadLimits } from "@/server/features/sendings/documents/read-upload";
import {
  uploadDocuments,
  uploadDocumentsSchema,
} from "@/server/features/sendings/documents/upload";
import { getSending, listSendings, listSendingsSchema } from "@/server/features/sendings/get";
import { recipientObject, sendingObject } from "@/server/features/sendings/objects";
import { listRecipients, listRecipientsSchema } from "@/server/features/sendings/recipients";
import {
  startErasureSchema,
  startSending,
  startSendingSchema,
} from "@/server/features/sendings/start";
import { routesFor } from "../route";

const route = routesFor("core:sendings");

const pageOf = (item: z.ZodType) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });
const numberIn = ({ number }: { number: string }) =>
  parse(z.object({ number: documentNumberSchema }), { number }).number;

const wordingObject = z
  .object({
    id: z.string(),
    consent: z.string(),
    link: z.string().optional(),
    linkDisplayText: z.string().optional(),
    forms: z.array(z.object({ id: z.string(), name: z.string() })),
    counts: z.record(z.enum(["Given", "NotGiven", "Withdrawn", "Missing"]), z.int()),
  })
  .meta({ id: "ConsentWording" });

export const sendingRoutes = [
  route.post({
    path: "/Sendings",
    summary: "Send a form or Mail to many contacts, or ask them for a consent",
    description: "Takes up to 20,000 people, and works through them in the background.",
    body: startSendingSchema,
    result: sendingObject,
    creates: true,
    handle: (ctx, { body }) => startSending(ctx, body),
  }),
  routesFor("core:relationships").post({
    path: "/Sendings/Erasures",
    summary: "Erase many contacts",
    description: "Ends each Relationship, and erases all that is held about its peer.",
    body: startErasureSchema,
    result: sendingObject,
    creates: true,
    handle: (ctx, { body }) => startSending(ctx, { kind: "Erasure", ...body }),
  }),
  route.post({
    path: "/Sendings/HandOuts",
    summary: "Begin a Draft that hands out a document to each",
    body: createHandOutSchema,
    result: sendingObject,
    creates: true,
    handle: (ctx, { body }) => createHandOut(ctx, body),
  }),
  route.get({
    path: "/Sendings",
    summary: "Get a page of sendings, newest first",
    query: listSendingsSchema,
    result: pageOf(sendingObject),
    handle: (ctx, { query }) => listSendings(ctx, query),
  }),
  route.get({
    path: "/Sendings/{id}",
    summary: "Get a sending with its progress",
    result: sendingObject,
    handle: (ctx, { params }) => getSending(ctx, params.id),
  }),
  route.delete({
    path: "/Sendings/{id}",
    summary: "Delete a Draft, or the record of a sending that has ended",
    handle: (ctx, { params }) => deleteSending(ctx, params.id),
  }),
  route.get({
    path: "/Sendings/{id}/Recipients",
    summary: "Get a page of recipients, with who has answered and who was not reached",
    query: listRecipientsSchema,
    result: pageOf(recipientObject),
    async handle(ctx, { params, query }) {
      const page = await listRecipients(ctx, { id: params.id, ...query });
      return pageOf(recipientObject).parse(page);
    },
  }),
  route.put({
    path: "/Sendings/{id}/Cancel",
    summary: "Stop before the next person",
    result: sendingObject,
    handle: (ctx, { params }) => cancelSending(ctx, params.id),
  }),
  route.put({
    path: "/Sendings/{id}/Resume",
    summary: "Go on, and try again those who were not reached",
    result: sendingObject,
    handle: (ctx, { params }) => resumeSending(ctx, params.id),
  }),
  route.post({
    path: "/Sendings/{id}/Documents",
    summary: "Add PDFs, or a ZIP of them, to a Draft",
    body: uploadDocumentsSchema,
    multipart: { maxFileBytes: uploadLimits.zipBytes },
    result: sendingObject,
    handle: (ctx, { params, body }) => uploadDocuments(ctx, params.id, body),
  }),
  route.get({
    path: "/Sendings/{id}/Documents",
    summary: "Get a page of a Draft's documents, with those who would get each",
    query: listDocumentsSchema,
    result: pageOf(documentObject),
    async handle(ctx, { params, query }) {
      const page = await listDocuments(ctx, { id: params.id, ...query });
      return pageOf(documentObject).parse(page);
    },
  }),
  route.put({
    path: "/Sendings/{id}/Matching",
    summary: "Say how file names give their person, and match again",
    body: matchingSchema,
    result: sendingObject,
    handle: (ctx, { params, body }) => setMatching(ctx, params.id, body),
  }),
  route.patch({
    path: "/Sendings/{id}/Documents/{number}",
    summary: "Choose a document's recipient",
    body: chooseRecipientSchema,
    result: sendingObject,
    handle: (ctx, { params, body }) =>
      chooseRecipient(ctx, params.id, numberIn(params), body.relationshipId),
  }),
  route.delete({
    path: "/Sendings/{id}/Documents/{number}",
    summary: "Remove a document from a Draft",
    handle: (ctx, { params }) => removeDocument(ctx, params.id, numberIn(params)),
  }),
  route.put({
    path: "/Sendings/{id}/Start",
    summary: "Hand out a Draft's documents",
    body: startHandOutSchema,
    result: sendingObject,
    handle: (ctx, { params, body }) => startHandOut(ctx, { id: params.id, ...body }),
  }),
  route.get({
    path: "/Consents",
    summary: "List the wordings of consents, with how many active contacts have given each",
    result: z.array(wordingObject),
    async handle(ctx) {
      await awaitRegister(ctx);
      return listWordings(ctx);
    },
  }),
];
