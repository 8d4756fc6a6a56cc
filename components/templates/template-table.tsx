"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { QrCode } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { templateMessages } from "./messages";
import { TemplateState, useTemplateName } from "./template-state";

/** The QR codes of one form, or all of them. */
export function TemplateTable({ formId }: { formId?: string }) {
  const t = useMessages(templateMessages);
  const format = useFormat();
  const nameOf = useTemplateName();
  const canPublish = useCan("operator");
  const paging = usePaging();
  const query = useQuery(
    useTRPC().templates.list.queryOptions(
      { formId, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <DataTable
      label={t.title}
      query={query}
      paging={paging}
      rowKey={({ id }) => id}
      rowHref={({ id }) => `/templates/${id}`}
      columns={[
        {
          header: t.name,
          cell: (template) => <span className="wrap-anywhere">{nameOf(template)}</span>,
        },
        { header: t.status, cell: ({ state }) => <TemplateState state={state} /> },
        {
          header: t.pending,
          wide: true,
          className: "tabular-nums",
          cell: ({ pending }) => format.number(pending),
        },
        {
          header: t.active,
          className: "tabular-nums",
          cell: ({ active }) => format.number(active),
        },
        {
          header: t.validUntil,
          wide: true,
          className: "text-muted",
          cell: ({ expiresAt }) => (expiresAt ? format.date(expiresAt) : t.never),
        },
        {
          header: t.created,
          wide: true,
          className: "text-muted",
          cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
        },
      ]}
      empty={
        <EmptyState
          icon={QrCode}
          title={t.emptyTitle}
          description={canPublish && !formId && t.emptyText}
        />
      }
    />
  );
}
