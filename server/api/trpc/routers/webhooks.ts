import { z } from "zod";
import { getTarget, listTargets } from "@/server/events/delivery/list-targets";
import { deleteTarget, setTargetActive } from "@/server/events/delivery/manage-target";
import {
  deliveryIdSchema,
  getDelivery,
  listDeliveries,
  listDeliveriesSchema,
} from "@/server/events/webhooks/deliveries";
import {
  createWebhook,
  createWebhookSchema,
  updateWebhook,
  updateWebhookSchema,
} from "@/server/events/webhooks/edit-webhook";
import { recoverDeliveries, recoverSchema } from "@/server/events/webhooks/recover";
import { resendDelivery, sendTest } from "@/server/events/webhooks/send-by-hand";
import { getSigningSecrets, rotateSigningSecret } from "@/server/events/webhooks/signing-secrets";
import { adminProcedure, router } from "../trpc";

const target = z.object({ id: z.string().max(100) });
const delivery = z.object({ id: deliveryIdSchema });

// Reading takes an admin too: a URL's path can be a secret, and an answer can hold anything.
export const webhooksRouter = router({
  list: adminProcedure.query(({ ctx }) => listTargets(ctx.core)),

  get: adminProcedure.input(target).query(({ ctx, input }) => getTarget(ctx.core, input)),

  create: adminProcedure
    .input(createWebhookSchema)
    .mutation(({ ctx, input }) => createWebhook(ctx.core, ctx.config, input)),

  update: adminProcedure
    .input(updateWebhookSchema)
    .mutation(({ ctx, input }) => updateWebhook(ctx.core, ctx.config, input)),

  setActive: adminProcedure
    .meta({ audit: ["id", "active"] })
    .input(target.extend({ active: z.boolean() }))
    .mutation(({ ctx, input }) => setTargetActive(ctx.core, input)),

  delete: adminProcedure.input(target).mutation(({ ctx, input }) => deleteTarget(ctx.core, input)),

  /** A mutation, so that it is audited and no cache holds the secrets. */
  revealSecrets: adminProcedure
    .input(target)
    .mutation(({ ctx, input }) => getSigningSecrets(ctx.core, input)),

  rotateSecret: adminProcedure
    .input(target)
    .mutation(({ ctx, input }) => rotateSigningSecret(ctx.core, input)),

  sendTest: adminProcedure
    .input(target)
    .mutation(({ ctx, input }) => sendTest(ctx.core, ctx.config, input)),

  deliveries: adminProcedure
    .input(listDeliveriesSchema)
    .query(({ ctx, input }) => listDeliveries(ctx.core, input)),

  delivery: adminProcedure.input(delivery).query(({ ctx, input }) => getDelivery(ctx.core, input)),

  resend: adminProcedure
    .input(delivery)
    .mutation(({ ctx, input }) => resendDelivery(ctx.core, ctx.config, input)),

  recover: adminProcedure
    .input(recoverSchema)
    .mutation(({ ctx, input }) => recoverDeliveries(ctx.core, input)),
});
