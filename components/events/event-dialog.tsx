"use client";

import { useQuery } from "@tanstack/react-query";
import { PersonLink } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { Dialog } from "@/components/ui/dialog";
import { JsonView } from "@/components/ui/json-view";
import { ExactTime } from "@/components/ui/time";
import type { FeedEvent } from "./feed-event";
import { eventLabels } from "./event-labels";
import { messages } from "./messages";

export function EventDialog({
  event,
  actor,
  onClose,
}: {
  event: FeedEvent;
  actor: string;
  onClose: () => void;
}) {
  const t = useMessages(messages);
  const whole = useQuery(
    useTRPC().events.data.queryOptions(
      { seq: event.seq },
      { enabled: event.isAbridged, meta: { live: false } },
    ),
  );
  return (
    <Dialog open size="lg" onOpenChange={onClose} title={eventLabels[event.name][useLocale()]}>
      <div className="flex flex-col gap-4">
        <Details>
          <Detail label={t.event}>
            <CopyText value={event.name} />
          </Detail>
          <Detail label={t.time}>
            <ExactTime value={event.createdAt} />
          </Detail>
          {event.person && (
            <Detail label={t.person}>
              <PersonLink person={event.person} />
            </Detail>
          )}
          <Detail label={t.by}>{actor}</Detail>
        </Details>
        <JsonView defaultOpen value={whole.data ?? event.data} />
      </div>
    </Dialog>
  );
}
