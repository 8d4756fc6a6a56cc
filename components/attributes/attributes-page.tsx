"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Building2, Plus } from "lucide-react";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { AddDialog } from "./add-dialog";
import { messages } from "./messages";

export function AttributesPage() {
  const t = useMessages(messages);
  const locale = useLocale();
  const paging = usePaging();
  const canEdit = useCan("operator");
  const [adding, setAdding] = useState(false);
  const query = useQuery(
    useTRPC().attributes.list.queryOptions(
      { cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          canEdit && (
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              {t.add}
            </Button>
          )
        }
      />
      <DataTable
        label={t.title}
        query={query}
        paging={paging}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/attributes/${id}`}
        columns={[
          { header: t.detail, cell: ({ content }) => valueLabel(content.value, locale) },
          {
            header: t.value,
            cell: ({ content }) => (
              <span className="line-clamp-2 wrap-anywhere">
                {formatValue(content.value, locale)}
              </span>
            ),
          },
          {
            header: t.holders,
            wide: true,
            className: "whitespace-nowrap text-muted",
            cell: ({ numberOfForwards = 0 }) => t.holderCount(numberOfForwards),
          },
          {
            header: t.since,
            wide: true,
            className: "text-muted",
            cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
          },
        ]}
        empty={<EmptyState icon={Building2} title={t.empty} description={t.emptyHint} />}
      />
      {adding && <AddDialog onClose={() => setAdding(false)} />}
    </>
  );
}
