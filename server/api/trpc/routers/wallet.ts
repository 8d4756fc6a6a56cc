import { z } from "zod";
import { mailSchema } from "@/protocol/content/carriers";
import { decisionSchema } from "@/protocol/content/decisions";
import { addressSchema, idSchema, text } from "@/protocol/content/primitives";
import { attributeValueSchema } from "@/protocol/content/values";
import { parseReference } from "@/protocol/crypto/reference";
import { deleteAttribute } from "@/server/core/attributes/delete";
import { markMessage } from "@/server/core/messages/read";
import { loadSchema } from "@/server/core/references";
import { sendMessage } from "@/server/core/messages/send";
import { changeRelationship } from "@/server/core/relationships/change";
import { decideRequest } from "@/server/core/requests/decide";
import { sync } from "@/server/core/sync/sync";
import { walletActions, walletContents, walletRequest } from "@/server/features/sandbox/contents";
import { withdrawConsent } from "@/server/features/sandbox/consents";
import { askForDeletion, changeDetail } from "@/server/features/sandbox/details";
import { openReference } from "@/server/features/sandbox/open-reference";
import { endContacts, removePerson } from "@/server/features/sandbox/remove";
import { walletSnapshot } from "@/server/features/sandbox/snapshot";
import { operatorProcedure, router } from "../trpc";

/** Acts as the practice person whose address is `person`. That is play, and is not audited. */
const personProcedure = operatorProcedure
  .meta({ audit: false })
  .input(z.object({ person: addressSchema }))
  .use(async ({ ctx, input, next }) =>
    next({ ctx: { person: await ctx.connector.sandbox.person(input.person, ctx.core.actor) } }),
  );

const request = z.object({ id: idSchema("REQ") });
const detail = z.object({ id: idSchema("ATT") });
const contact = z.object({ contact: addressSchema });

export const walletRouter = router({
  people: operatorProcedure.query(async ({ ctx }) => ({
    people: await ctx.connector.sandbox.people(),
    operatorAddress: ctx.core.identity.address,
  })),

  addPerson: operatorProcedure
    .input(z.strictObject({ name: text(100, 1) }))
    .mutation(({ ctx, input }) => ctx.connector.sandbox.add(input.name)),

  removePerson: operatorProcedure
    .input(z.strictObject({ person: addressSchema }))
    .mutation(async ({ ctx, input }) =>
      removePerson(await ctx.connector.sandbox.person(input.person, ctx.core.actor), ctx.core),
    ),

  snapshot: personProcedure.query(({ ctx }) => walletSnapshot(ctx.person, ctx.core)),

  markRead: personProcedure
    .input(z.object({ id: idSchema("MSG") }))
    .mutation(({ ctx, input }) => markMessage(ctx.person, input.id, true)),

  changeDetail: personProcedure
    .input(detail.extend({ value: attributeValueSchema, tell: z.array(addressSchema).max(100) }))
    .mutation(({ ctx, input }) => changeDetail(ctx.person, input)),

  deleteDetail: personProcedure
    .input(detail)
    .mutation(({ ctx, input }) => deleteAttribute(ctx.person, { attributeId: input.id })),

  askForDeletion: personProcedure
    .input(contact.extend({ detailIds: z.array(text(20, 1)).max(100).optional() }))
    .mutation(({ ctx, input }) => askForDeletion(ctx.person, input.contact, input.detailIds)),

  withdrawConsent: personProcedure
    .input(z.object({ id: text(30, 1) }))
    .mutation(({ ctx, input }) => withdrawConsent(ctx.person, input.id)),

  endContact: personProcedure
    .input(contact)
    .mutation(({ ctx, input }) => endContacts(ctx.person, input.contact)),

  contents: personProcedure.query(({ ctx }) => walletContents(ctx.person)),

  request: personProcedure
    .input(request)
    .query(({ ctx, input }) => walletRequest(ctx.person, input.id)),

  sync: personProcedure.mutation(({ ctx }) => sync(ctx.person)),

  open: personProcedure
    .input(z.object(loadSchema.shape))
    .mutation(({ ctx, input }) => openReference(ctx.person, input)),

  decide: personProcedure
    .input(request.extend({ verdict: z.enum(["accept", "reject"]), ...decisionSchema.shape }))
    .mutation(({ ctx, input: { id, verdict, items } }) =>
      decideRequest(ctx.person, id, verdict, { items }),
    ),

  changeContact: personProcedure
    .input(z.object({ id: idSchema("REL"), action: z.enum(walletActions) }))
    .mutation(({ ctx, input }) => changeRelationship(ctx.person, input.id, input.action)),

  sendMail: personProcedure
    .input(
      z.object({
        to: addressSchema,
        subject: mailSchema.shape.subject,
        body: mailSchema.shape.body,
        attachments: z.array(z.string().max(2048)).max(20).default([]),
      }),
    )
    .mutation(({ ctx, input: { to, subject, body, attachments } }) =>
      sendMessage(ctx.person, {
        recipients: [to],
        content: { "@type": "Mail", to: [to], cc: [], subject, body },
        attachments: attachments.map((reference) => parseReference(reference).id),
      }),
    ),
});
