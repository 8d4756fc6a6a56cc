"use client";

import { useLocale } from "@/components/i18n/messages";
import { Badge, type Tone } from "@/components/ui/badge";
import { contactStatusLabels, requestOutcomeLabels } from "@/protocol/content/status-labels";
import type { RelationshipStatus, RequestStatus } from "@/server/core/object-schemas";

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

export function ContactStatus({ status }: { status: RelationshipStatus }) {
  return <Badge tone={tones[status]}>{contactStatusLabels[status][useLocale()]}</Badge>;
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
