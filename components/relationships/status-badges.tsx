"use client";

import { useLocale, useMessages } from "@/components/i18n/messages";
import { Badge, type Tone } from "@/components/ui/badge";
import { contactStatusLabels, requestOutcomeLabels } from "@/protocol/content/status-labels";
import type { RelationshipStatus, RequestStatus } from "@/server/core/object-schemas";
import type { Decision } from "@/server/core/relationships/queue-change";
import { messages } from "./messages";

const tones: Partial<Record<RelationshipStatus | keyof typeof requestOutcomeLabels, Tone>> = {
  Pending: "warning",
  Active: "success",
  DeletionProposed: "danger",
  Open: "info",
  DecisionRequired: "warning",
  ManualDecisionRequired: "warning",
  Decided: "info",
  Accepted: "success",
};

/** For a Badge in a table, whose long label would push the table off a phone's screen. */
export const wrapOnPhones = "max-sm:h-auto! max-sm:py-0.5 max-sm:whitespace-normal! *:shrink-0";

/** A decision that waits for the Backbone stands in the status's place. */
export function ContactStatus({
  status,
  queued,
}: {
  status: RelationshipStatus;
  queued?: Decision;
}) {
  const t = useMessages(messages);
  const locale = useLocale();
  if (queued) return <Badge tone="info">{t.queued[queued] ?? t.changeQueued}</Badge>;
  return (
    <Badge tone={tones[status]} className={wrapOnPhones}>
      {contactStatusLabels[status][locale]}
    </Badge>
  );
}

/** A completed Request shows how it was answered. */
export function RequestOutcome({
  status,
  result,
}: {
  status: RequestStatus;
  result?: "Accepted" | "Rejected" | null;
}) {
  const outcome = status === "Completed" && result ? result : status;
  return <Badge tone={tones[outcome]}>{requestOutcomeLabels[outcome][useLocale()]}</Badge>;
}
