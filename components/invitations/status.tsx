"use client";

import { useMessages } from "@/components/i18n/messages";
import { useSession } from "@/components/trpc/session";
import { Badge, type Tone } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import type { InvitationList, InvitationStatus } from "@/server/features/invitations/objects";
import { messages } from "./messages";

const rowTones: Record<InvitationStatus, Tone> = {
  Waiting: "neutral",
  Invited: "info",
  Pending: "warning",
  Active: "success",
  Rejected: "danger",
  Expired: "neutral",
  Ended: "neutral",
  Skipped: "neutral",
};

const jobTones: Record<InvitationList["status"], Tone> = {
  Running: "info",
  Completed: "success",
  Cancelled: "warning",
  Failed: "danger",
};

export function RowStatus({ status }: { status: InvitationStatus }) {
  return <Badge tone={rowTones[status]}>{useMessages(messages).statuses[status]}</Badge>;
}

export function JobStatus({ status }: { status: InvitationList["status"] }) {
  return <Badge tone={jobTones[status]}>{useMessages(messages).jobs[status]}</Badge>;
}

export function totalsOf({ counts }: InvitationList) {
  const answered = counts.Pending + counts.Active + counts.Rejected + counts.Ended;
  const made = answered + counts.Invited + counts.Expired;
  return { answered, made, people: made + counts.Waiting };
}

export function Meter({ label, value, max }: { label: string; value: number; max: number }) {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={value}
      aria-valuemax={max}
      className="h-1.5 overflow-hidden rounded-full bg-line"
    >
      <div
        className="h-full rounded-full bg-accent transition-[width]"
        style={{ width: `${(100 * value) / (max || 1)}%` }}
      />
    </div>
  );
}

export function EmbeddedWarning() {
  const t = useMessages(messages);
  if (!useSession()?.embeddedBackbone) return null;
  return (
    <Notice tone="warning" title={t.embedded}>
      {t.embeddedText}
    </Notice>
  );
}
