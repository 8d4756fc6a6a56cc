import { tidyUpWorker } from "@/server/auth/tidy-up";
import { deferredRulingsWorker } from "@/server/core/automation/deferred";
import { decompositionWorker } from "@/server/core/automation/sweep";
import { idempotencyExpiry } from "@/server/features/idempotency/expiry";
import { retentionWorker } from "@/server/features/privacy/retention";
import { reminderWorker } from "@/server/features/forms/remind";
import { queueProjection } from "@/server/features/home/queue-projection";
import { projectionWorker } from "@/server/features/projections/projection";
import { participantsProjection } from "@/server/features/responses/participants";
import type { Worker } from "@/server/db/worker";
import { deliveryWorker } from "@/server/events/delivery/worker";
import type { Services } from "@/server/http/env";
import { registerProjection } from "@/server/features/contacts/register";
import type { Config } from "@/server/config/config";
import type { Context } from "@/server/core/context";
import { noticeEmail, noticeProjection } from "@/server/features/email/notices";
import { emailWorker } from "@/server/features/email/worker";
import { invitationEmail } from "@/server/features/invitations/emails";
import { invitationWorker } from "@/server/features/invitations/job";
import { sendingsWorker } from "@/server/features/sendings/job";

/** The background work beside the Connector's own sync, outbox and expiry. */
export function workers({ connector, access }: Services): Worker[] {
  const ctx = connector.operator();
  return [
    deliveryWorker(ctx, access.config),
    invitationWorker(ctx),
    sendingsWorker(ctx),
    reminderWorker(ctx),
    projectionWorker(ctx, [registerProjection, queueProjection, participantsProjection]),
    ...emailWorkers(ctx, access.config),
    deferredRulingsWorker(ctx),
    decompositionWorker(ctx),
    retentionWorker(ctx, access.config),
    idempotencyExpiry(ctx),
    tidyUpWorker(access),
  ];
}

function emailWorkers(ctx: Context, { smtp, ...config }: Config): Worker[] {
  if (!smtp) return [];
  return [
    projectionWorker(ctx, [noticeProjection]),
    emailWorker(ctx, { ...config, smtp }, [noticeEmail, invitationEmail]),
  ];
}
