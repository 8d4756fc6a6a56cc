"use client";

import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { Badge, type Tone } from "@/components/ui/badge";
import { toast, toastError } from "@/components/ui/toast";
import { messages } from "./messages";

export type DeliveryTarget = Outputs["webhooks"]["get"];
export type Delivery = Outputs["webhooks"]["deliveries"]["items"][number];
export type Attempt = Outputs["webhooks"]["sendTest"];

/** Attempts cause no event, so these pages ask again by themselves. */
export const polling = { refetchInterval: 3000 };

const healthTones = {
  working: "success",
  failing: "warning",
  Paused: "neutral",
  Gone: "danger",
  Unconfigured: "neutral",
} satisfies Record<string, Tone>;
const deliveryTones = {
  Delivered: "success",
  Pending: "warning",
  Failed: "danger",
} satisfies Record<string, Tone>;

export function HealthBadge({ target: { status, lastError } }: { target: DeliveryTarget }) {
  const t = useMessages(messages);
  const health = status !== "Active" ? status : lastError ? "failing" : "working";
  return <Badge tone={healthTones[health]}>{t.health[health]}</Badge>;
}

export function DeliveryBadge({ status }: Pick<Delivery, "status">) {
  return (
    <Badge tone={deliveryTones[status]}>{useMessages(messages).deliveries.statuses[status]}</Badge>
  );
}

/** Words for how an attempt ended. An error that has none is shown by its code. */
export function useOutcomes() {
  const t = useMessages(messages);
  const failure = (code: string) => new Map(Object.entries(t.errors)).get(code) ?? code;
  const outcome = ({ httpStatus, error }: Attempt) =>
    error ? failure(error) : `HTTP ${httpStatus}`;
  const announce = (attempt: Attempt) =>
    attempt.succeeded
      ? toast(t.arrived(outcome(attempt)))
      : toastError(t.notArrived(outcome(attempt)));
  return { failure, outcome, announce };
}
