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
import { listDocuments, listDocumentsSchema } from "@/server/features/sendings/documents/list";
import { matchingSchema } from "@/server/features/sendings/documents/match";
import { listSendings, listSendingsSchema, sendingIdSchema } from "@/server/features/sendings/get";
import { listPlaceholders } from "@/server/features/sendings/mail-template";
import {
  listRecipients,
  listRecipientsSchema,
  openSending,
} from "@/server/features/sendings/recipients";
import {
  mailSendingSchema,
  previewMail,
  startErasureSchema,
  startSending,
  startSendingSchema,
} from "@/server/features/sendings/start";
import { adminProcedure, operatorProcedure, router, viewerProcedure } from "../trpc";

const sending = sendingIdSchema.shape;
const document = sendingIdSchema.extend({ number: documentNumberSchema });

export const sendingsRouter = router({
  list: viewerProcedure
    .input(listSendingsSchema)
    .query(({ ctx, input }) => listSendings(ctx.core, input)),

  get: viewerProcedure
    .input(sendingIdSchema)
    .query(({ ctx, input }) => openSending(ctx.core, input.id)),

  recipients: viewerProcedure
    .input(listRecipientsSchema.extend(sending))
    .query(({ ctx, input }) => listRecipients(ctx.core, input)),

  placeholders: viewerProcedure.query(({ ctx }) => listPlaceholders(ctx.core)),

  // A mutation only because a Mail does not fit into a URL. It changes nothing.
  previewMail: operatorProcedure
    .meta({ audit: false })
    .input(mailSendingSchema)
    .mutation(({ ctx, input }) => previewMail(ctx.core, input)),

  start: operatorProcedure
    .input(startSendingSchema)
    .mutation(({ ctx, input }) => startSending(ctx.core, input)),

  erase: adminProcedure
    .input(startErasureSchema)
    .mutation(({ ctx, input }) => startSending(ctx.core, { kind: "Erasure", ...input })),

  cancel: operatorProcedure
    .input(sendingIdSchema)
    .mutation(({ ctx, input }) => cancelSending(ctx.core, input.id)),

  resume: operatorProcedure
    .input(sendingIdSchema)
    .mutation(({ ctx, input }) => resumeSending(ctx.core, input.id)),

  delete: operatorProcedure
    .input(sendingIdSchema)
    .mutation(({ ctx, input }) => deleteSending(ctx.core, input.id)),

  createHandOut: operatorProcedure
    .input(createHandOutSchema)
    .mutation(({ ctx, input }) => createHandOut(ctx.core, input)),

  documents: viewerProcedure
    .input(listDocumentsSchema.extend(sending))
    .query(({ ctx, input }) => listDocuments(ctx.core, input)),

  setMatching: operatorProcedure
    .input(sendingIdSchema.extend({ matching: matchingSchema }))
    .mutation(({ ctx, input }) => setMatching(ctx.core, input.id, input.matching)),

  chooseRecipient: operatorProcedure
    .input(document.extend(chooseRecipientSchema.shape))
    .mutation(({ ctx, input }) =>
      chooseRecipient(ctx.core, input.id, input.number, input.relationshipId),
    ),

  removeDocument: operatorProcedure
    .input(document)
    .mutation(({ ctx, input }) => removeDocument(ctx.core, input.id, input.number)),

  startHandOut: operatorProcedure
    .input(startHandOutSchema.extend(sending))
    .mutation(({ ctx, input }) => startHandOut(ctx.core, input)),
});
