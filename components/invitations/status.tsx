"use client";

import { useMessages } from "@/components/i18n/messages";
import { useFormat } from "@/components/i18n/format";
import { Badge, type Tone } from "@/components/ui/badge";
import type {
  Invitation,
  InvitationList,
  InvitationStatus,
} from "@/server/features/invitations/objects";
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

export function RowStatus({
  invitation: { status, openedAt, furtherAnswers },
}: {
  invitation: Invitation;
}) {
  const t = useMessages(messages);
  const isOpened = status === "Invited" && openedAt !== undefined;
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Badge tone={isOpened ? "warning" : rowTones[status]}>
        {isOpened ? t.opened : t.statuses[status]}
      </Badge>
      {furtherAnswers && <Badge tone="danger">{t.answeredTwice}</Badge>}
    </span>
  );
}

export function JobStatus({ status }: { status: InvitationList["status"] }) {
  return <Badge tone={jobTones[status]}>{useMessages(messages).jobs[status]}</Badge>;
}

export function totalsOf({ counts }: InvitationList) {
  const answered = counts.Pending + counts.Active + counts.Rejected + counts.Ended;
  const made = answered + counts.Invited + counts.Expired;
  return { answered, made, people: made + counts.Waiting };
}

export const nameOf = ({ name, cells }: Invitation) =>
  name ?? cells.filter(Boolean).slice(0, 2).join(" ");

/** A day in ISO 8601, which is the same day in every time zone. */
export function useDayFormat() {
  const format = useFormat();
  return (day: string) => format.date(`${day}T12:00`);
}
