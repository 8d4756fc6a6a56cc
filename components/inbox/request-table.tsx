"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ClipboardList } from "lucide-react";
import { PersonLabel } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { messages } from "./messages";

export function RequestTable({ isOwn, onlyOpen }: { isOwn: boolean; onlyOpen: boolean }) {
  const t = useMessages(messages);
  const paging = usePaging();
  const query = useQuery(
    useTRPC().inbox.requests.queryOptions(
      { isOwn, onlyOpen, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const view = isOwn ? "sentRequests" : "requests";
  const [emptyTitle = "", emptyHint] = t.empty[view];

  return (
    <DataTable
      label={t.views[view]}
      query={query}
      paging={paging}
      rowKey={({ id }) => id}
      rowHref={({ id }) => `/requests/${id}`}
      columns={[
        {
          header: isOwn ? t.to : t.from,
          cell: ({ person, title }) => <PersonLabel person={person} note={title} />,
        },
        {
          header: t.request,
          wide: true,
          cell: ({ title }) => (
            <span className="line-clamp-1 wrap-anywhere">{title || t.request}</span>
          ),
        },
        { header: t.status, cell: (request) => <RequestOutcome {...request} /> },
        {
          header: t.time,
          wide: true,
          className: "text-muted",
          cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
        },
      ]}
      empty={<EmptyState icon={ClipboardList} title={emptyTitle} description={emptyHint} />}
    />
  );
}
