import { z } from "zod";
import { decisionSchema } from "@/protocol/content/decisions";
import { idSchema } from "@/protocol/content/primitives";
import {
  openMessage,
  openRequest,
  sendMail,
  sendMailSchema,
} from "@/server/features/inbox/correspondence";
import { listInboxSchema, listRequests } from "@/server/features/inbox/inbox";
import { listMail } from "@/server/features/inbox/mail";
import { markMail } from "@/server/features/inbox/readers";
import { decideRequest } from "@/server/core/requests/decide";
import { localeSchema } from "@/server/queries/paging";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const request = z.strictObject({ id: idSchema("REQ") });
const message = z.strictObject({ id: idSchema("MSG") });

export const inboxRouter = router({
  requests: viewerProcedure
    .input(listInboxSchema)
    .query(({ ctx, input }) => listRequests(ctx.core, input)),

  request: viewerProcedure
    .input(request.extend({ locale: localeSchema }))
    .query(({ ctx, input }) => openRequest(ctx.core, input.id, input.locale)),

  decide: operatorProcedure
    .meta({ audit: ["verdict", "id"] })
    .input(request.extend({ verdict: z.enum(["accept", "reject"]), ...decisionSchema.shape }))
    .mutation(({ ctx, input: { id, verdict, items } }) =>
      decideRequest(ctx.core, id, verdict, { items }),
    ),

  mail: viewerProcedure.input(listInboxSchema).query(({ ctx, input }) => listMail(ctx.core, input)),

  message: viewerProcedure
    .input(message)
    .query(({ ctx, input }) => openMessage(ctx.core, input.id)),

  mark: operatorProcedure
    .meta({ audit: false })
    .input(message.extend({ isRead: z.boolean() }))
    .mutation(({ ctx, input }) => markMail(ctx.core, input.id, input.isRead)),

  send: operatorProcedure
    .input(sendMailSchema)
    .mutation(({ ctx, input }) => sendMail(ctx.core, input)),
});
