import { z } from "zod";
import { mailSchema } from "@/protocol/content/carriers";
import { decisionSchema } from "@/protocol/content/decisions";
import { addressSchema, idSchema, text } from "@/protocol/content/primitives";
import { loadSchema } from "@/server/core/references";
import { sendMessage } from "@/server/core/messages/send";
import { changeRelationship } from "@/server/core/relationships/change";
import { decideRequest } from "@/server/core/requests/decide";
import { sync } from "@/server/core/sync/sync";
import { walletActions, walletContents, walletRequest } from "@/server/features/sandbox/contents";
import { openReference } from "@/server/features/sandbox/open-reference";
import { operatorProcedure, router } from "../trpc";

/** Acts as the practice person whose address is `person`. That is play, and is not audited. */
const personProcedure = operatorProcedure
  .meta({ audit: false })
  .input(z.object({ person: addressSchema }))
  .use(async ({ ctx, input, next }) =>
    next({ ctx: { person: await ctx.connector.sandbox.person(input.person, ctx.core.actor) } }),
  );

const request = z.object({ id: idSchema("REQ") });

export const walletRouter = router({
  people: operatorProcedure.query(async ({ ctx }) => ({
    people: await ctx.connector.sandbox.people(),
    operatorAddress: ctx.core.identity.address,
  })),

  addPerson: operatorProcedure
    .input(z.strictObject({ name: text(100, 1) }))
    .mutation(({ ctx, input }) => ctx.connector.sandbox.add(input.name)),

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
      }),
    )
    .mutation(({ ctx, input: { to, subject, body } }) =>
      sendMessage(ctx.person, {
        recipients: [to],
        content: { "@type": "Mail", to: [to], cc: [], subject, body },
      }),
    ),
});
