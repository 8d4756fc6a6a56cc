"use client";

import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import { Count } from "./count";
import { messages } from "./messages";

export function RecentTemplates({
  templates,
  limit,
}: {
  templates: Outputs["home"]["templates"];
  limit?: number;
}) {
  const t = useMessages(messages);
  return (
    <Card
      flush
      title={t.templates}
      actions={
        <ButtonLink size="sm" variant="ghost" className="-my-1.5 -mr-2.5" href="/templates">
          {t.seeAll}
        </ButtonLink>
      }
    >
      <Table
        label={t.templates}
        rows={templates}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/templates/${id}`}
        columns={[
          {
            header: t.template,
            className: "w-full",
            cell: ({ id, title, isExpired }) => (
              <span className="flex flex-wrap items-center gap-2 wrap-anywhere">
                {title ?? id}
                {isExpired && <Badge>{t.expired}</Badge>}
              </span>
            ),
          },
          {
            header: t.pending,
            className: "text-right",
            cell: ({ pending }) => <Count value={pending} limit={limit} />,
          },
          {
            header: t.active,
            className: "text-right",
            cell: ({ active }) => <Count value={active} limit={limit} />,
          },
          {
            header: t.responses,
            actions: true,
            wide: true,
            cell: ({ id }) => (
              <ButtonLink size="sm" className="ml-6" href={`/responses?template=${id}`}>
                {t.responses}
              </ButtonLink>
            ),
          },
        ]}
      />
    </Card>
  );
}
