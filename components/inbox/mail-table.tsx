"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Mail, Paperclip } from "lucide-react";
import { PersonLabel } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { messages } from "./messages";
import { UnreadDot } from "./unread-dot";

export function MailTable({ isOwn, onlyOpen }: { isOwn: boolean; onlyOpen: boolean }) {
  const t = useMessages(messages);
  const paging = usePaging();
  const query = useQuery(
    useTRPC().inbox.mail.queryOptions(
      { isOwn, onlyOpen, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const view = isOwn ? "sentMail" : "mail";
  const [emptyTitle = "", emptyHint] = t.empty[view];

  return (
    <DataTable
      label={t.views[view]}
      query={query}
      paging={paging}
      rowKey={({ id }) => id}
      rowHref={({ id }) => `/messages/${id}`}
      columns={[
        { header: isOwn ? t.to : t.from, cell: ({ person }) => <PersonLabel person={person} /> },
        {
          header: t.subject,
          className: "w-full max-w-0",
          cell: ({ subject, preview, isUnread, hasAttachments }) => (
            <span className="flex items-center gap-2">
              {isUnread && <UnreadDot />}
              <span className="truncate text-muted">
                <span className={isUnread ? "font-semibold text-ink" : "text-ink"}>
                  {subject || t.noSubject}
                </span>
                {preview && ` – ${preview}`}
              </span>
              {hasAttachments && (
                <Paperclip
                  role="img"
                  aria-label={t.attachments}
                  className="size-3.5 shrink-0 text-muted"
                />
              )}
            </span>
          ),
        },
        ...(isOwn
          ? [
              {
                header: t.author,
                wide: true,
                className: "whitespace-nowrap text-muted",
                cell: ({ author }: { author: string | null }) => author ?? "–",
              },
            ]
          : []),
        {
          header: t.time,
          wide: true,
          className: "text-muted",
          cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
        },
      ]}
      empty={<EmptyState icon={Mail} title={emptyTitle} description={emptyHint} />}
    />
  );
}
