import type { Logger } from "pino";
import { notFound } from "@/protocol/content/errors";
import type { Reader, Row } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import type { Resolver } from "../webhooks/address-guard";
import type { WebhooksConfig } from "../webhooks/config";

/** Signalled after a target or its deliveries were changed from outside its worker. */
export const TARGETS_CHANGED = "delivery-targets";

/** The events of one Identity, and what delivering them takes. The operator's Context is one. */
export interface DeliveryContext {
  readonly identity: { id: number };
  readonly database: Database;
  readonly vault: Vault;
  readonly now: () => Date;
  readonly log: Logger;
}

export interface DeliverySettings {
  webhooks: WebhooksConfig;
  allowPrivateWebhookTargets: boolean;
  resolve?: Resolver;
}

export type DeliveryTarget = Row<"DeliveryTarget">;
export type TargetKind = "Webhook" | "AMQP" | "MQTT" | "Redis";
export type TargetStatus = "Active" | "Paused" | "Gone" | "Unconfigured";
export type DeliveryStatus = "Pending" | "Delivered" | "Failed";

export async function findTarget(
  db: Reader,
  { identity }: Pick<DeliveryContext, "identity">,
  id: string,
): Promise<DeliveryTarget> {
  const target = await db.deliveryTarget.findFirst({ where: { id, identityId: identity.id } });
  if (!target) throw notFound("target", id);
  return target;
}

export async function findWebhook(
  db: Reader,
  ctx: Pick<DeliveryContext, "identity">,
  id: string,
): Promise<DeliveryTarget> {
  const target = await findTarget(db, ctx, id);
  if (target.kind !== "Webhook") throw notFound("webhook", id);
  return target;
}

/** The target as it is now, unless it has stopped receiving. */
export function activeTarget(
  { database }: DeliveryContext,
  id: string,
): Promise<DeliveryTarget | null> {
  return database.read.deliveryTarget.findFirst({ where: { id, status: "Active" } });
}

/** A failure in a few words for the console and the log: its code where it has one. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return "Unknown";
  return "code" in error && typeof error.code === "string"
    ? error.code
    : error.message.slice(0, 200);
}
