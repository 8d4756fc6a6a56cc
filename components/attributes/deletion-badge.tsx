"use client";

import { useFormat } from "@/components/i18n/format";
import { defineMessages, useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";

const messages = defineMessages<Record<string, (date: string) => string>>({
  en: {
    DeletionRequestSent: () => "Deletion requested",
    DeletionRequestRejected: () => "Deletion refused",
    ToBeDeletedByRecipient: (date) => `They delete it by ${date}`,
    DeletedByRecipient: (date) => `They deleted it on ${date}`,
    ToBeDeleted: (date) => `To be deleted by ${date}`,
    DeletedByEmitter: (date) => `Withdrawn on ${date}`,
  },
  de: {
    DeletionRequestSent: () => "Löschung erbeten",
    DeletionRequestRejected: () => "Löschung abgelehnt",
    ToBeDeletedByRecipient: (date) => `Wird dort bis ${date} gelöscht`,
    DeletedByRecipient: (date) => `Dort gelöscht am ${date}`,
    ToBeDeleted: (date) => `Zu löschen bis ${date}`,
    DeletedByEmitter: (date) => `Zurückgezogen am ${date}`,
  },
});

export function DeletionBadge({ deletion }: { deletion: { status: string; date: string } | null }) {
  const t = useMessages(messages);
  const format = useFormat();
  if (!deletion) return null;
  return (
    <Badge tone="warning">
      {t[deletion.status]?.(format.date(deletion.date)) ?? deletion.status}
    </Badge>
  );
}
