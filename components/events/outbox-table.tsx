"use client";

import { useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { PersonLink } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { messages } from "./messages";

/** A failed attempt logs no event, so this table asks by itself. */
const refetchInterval = 3000;

export function OutboxTable() {
  const t = useMessages(messages);
  const paging = usePaging();
  const query = useQuery(
    useTRPC().events.outbox.queryOptions({ cursor: paging.cursor }, { refetchInterval }),
  );

  return (
    <DataTable
      label={t.views.outbox}
      query={query}
      paging={paging}
      rowKey={({ seq }) => String(seq)}
      columns={[
        { header: t.what, className: "font-medium", cell: ({ kind }) => t.kinds[kind] },
        { header: t.person, cell: ({ person }) => <PersonLink person={person} /> },
        {
          header: t.reason,
          className: "min-w-48 wrap-anywhere",
          cell: ({ reason }) =>
            reason ? (
              <>
                {t.failedSoFar}{" "}
                <span lang="en" className="block text-xs text-muted">
                  {reason}
                </span>
              </>
            ) : (
              t.queued
            ),
        },
        { header: t.attempts, wide: true, cell: ({ attempts }) => attempts },
        {
          header: t.nextAttempt,
          wide: true,
          className: "text-muted",
          cell: ({ nextAttemptAt }) => <RelativeTime value={nextAttemptAt} />,
        },
      ]}
      empty={<EmptyState icon={CircleCheck} title={t.outboxEmpty} description={t.outboxHint} />}
    />
  );
}
