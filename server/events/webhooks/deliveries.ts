import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import type { Row } from "@/server/db/client";
import type { DeliveryStatus, DeliveryContext } from "../delivery/target";
import { succeeded } from "./record-attempts";
import { webhookBody } from "./sender";
import { TEST_EVENT } from "./test-event";
import { withContents } from "../contents";

const PAGE = 25;
const SHOWN_ATTEMPTS = 100;

export const deliveryIdSchema = z.int32().positive();

export const listDeliveriesSchema = z.object({
  targetId: z.uuid(),
  status: z.enum(["Pending", "Delivered", "Failed"]).optional(),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
});

export type AttemptView = ReturnType<typeof presentAttempt>;

/** A target's deliveries, the newest first, each with its latest attempt. */
export async function listDeliveries(
  { identity, database }: DeliveryContext,
  { targetId, status, cursor }: z.output<typeof listDeliveriesSchema>,
) {
  const rows = await database.read.delivery.findMany({
    where: {
      targetId,
      status,
      target: { identityId: identity.id },
      id: cursor ? { lt: Number(cursor) } : undefined,
    },
    include: { attempts: { orderBy: { id: "desc" }, omit: { answer: true } } },
    orderBy: { id: "desc" },
    take: PAGE + 1,
  });
  const items = rows.slice(0, PAGE).map(({ attempts, ...row }) => ({
    ...presentDelivery(row),
    attemptCount: attempts.length,
    lastAttempt: attempts[0] ? presentAttempt(attempts[0]) : null,
  }));
  return { items, nextCursor: rows.length > PAGE ? String(items.at(-1)?.id) : null };
}

/** One delivery with what was sent, and its attempts with their answers, the latest first. */
export async function getDelivery({ identity, database }: DeliveryContext, { id }: { id: number }) {
  const row = await database.read.delivery.findFirst({
    where: { id, target: { identityId: identity.id } },
    include: { event: true, attempts: { orderBy: { id: "desc" }, take: SHOWN_ATTEMPTS } },
  });
  if (!row) throw notFound("delivery", String(id));
  return {
    ...presentDelivery(row),
    webhookId: row.event?.id ?? null,
    body: webhookBody(row.event ? await withContents(database.read, row.event) : TEST_EVENT),
    attempts: row.attempts.map(presentAttempt),
  };
}

function presentDelivery({
  id,
  trigger,
  status,
  eventSeq,
  nextAttemptAt,
  createdAt,
}: Row<"Delivery">) {
  return {
    id,
    trigger,
    status: status as DeliveryStatus,
    isTest: eventSeq === null,
    nextAttemptAt: nextAttemptAt?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  };
}

export function presentAttempt(
  attempt: Pick<Row<"DeliveryAttempt">, "startedAt" | "durationMs"> &
    Partial<Row<"DeliveryAttempt">>,
) {
  return {
    startedAt: attempt.startedAt.toISOString(),
    durationMs: attempt.durationMs,
    succeeded: succeeded(attempt),
    httpStatus: attempt.httpStatus ?? null,
    answer: attempt.answer ?? null,
    error: attempt.error ?? null,
  };
}
