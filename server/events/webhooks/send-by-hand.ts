import { randomUUID } from "node:crypto";
import { invalidValue, notFound } from "@/protocol/content/errors";
import {
  findWebhook,
  type DeliverySettings,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { presentAttempt, type AttemptView } from "./deliveries";
import { recordAttempts } from "./record-attempts";
import { WebhookSender, type WebhookEvent } from "./sender";
import { TEST_EVENT } from "./test-event";
import { withContents } from "../contents";

/** Posts a made-up event to this target alone, whatever its triggers. It is not retried. */
export async function sendTest(
  ctx: DeliveryContext,
  settings: DeliverySettings,
  { id }: { id: string },
) {
  const target = await findWebhook(ctx.database.read, ctx, id);
  return sendNow(ctx, settings, target, {
    ...TEST_EVENT,
    id: randomUUID(),
    seq: null,
    correlationId: null,
  });
}

/** Makes one more attempt at once, under the same `webhook-id`. */
export async function resendDelivery(
  ctx: DeliveryContext,
  settings: DeliverySettings,
  { id }: { id: number },
) {
  const delivery = await ctx.database.read.delivery.findFirst({
    where: { id, target: { identityId: ctx.identity.id } },
    include: { target: true, event: true },
  });
  if (!delivery) throw notFound("delivery", String(id));
  if (!delivery.event) throw invalidValue(["id"], "A test is not sent again. Send a new one.");
  return sendNow(
    ctx,
    settings,
    delivery.target,
    await withContents(ctx.database.read, delivery.event),
  );
}

async function sendNow(
  ctx: DeliveryContext,
  settings: DeliverySettings,
  target: DeliveryTarget,
  event: WebhookEvent & { seq: number | null },
): Promise<AttemptView> {
  if (target.status === "Unconfigured") {
    throw invalidValue(
      ["id"],
      "This target is no longer in the configuration, so nothing is sent to it.",
    );
  }
  const sender = new WebhookSender(ctx, settings);
  const outcome = await sender.send(target, event);
  sender.close();
  await recordAttempts(ctx, target, { attempts: [{ event, outcome }] });
  return presentAttempt(outcome);
}
