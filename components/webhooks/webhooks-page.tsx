"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, Webhook } from "lucide-react";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/states";
import { DataTable, type Column } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { messages } from "./messages";
import { HealthBadge, polling, type DeliveryTarget } from "./status";
import { WebhookForm } from "./webhook-form";

export function WebhooksPage() {
  const t = useMessages(messages);
  const format = useFormat();
  const targets = useQuery(useTRPC().webhooks.list.queryOptions(undefined, polling));
  const [adding, setAdding] = useState(false);

  const columns: Column<DeliveryTarget>[] = [
    {
      header: t.target,
      className: "w-2/5 max-w-0 max-md:w-full",
      cell: ({ name, kind, url }) => (
        <>
          <span className="flex items-center gap-2">
            <span className="truncate">{name}</span>
            {kind !== "Webhook" && <Badge>{kind}</Badge>}
          </span>
          <span className="block truncate text-[13px] font-normal text-muted">{url}</span>
        </>
      ),
    },
    { header: t.status, cell: (target) => <HealthBadge target={target} /> },
    {
      header: t.events,
      wide: true,
      cell: ({ triggers }) =>
        triggers.includes("**") ? t.allEvents : t.eventCount(triggers.length),
    },
    { header: t.waiting, wide: true, cell: ({ waiting }) => format.number(waiting) },
    { header: t.givenUp, wide: true, cell: ({ failed }) => format.number(failed) },
    {
      header: t.lastDelivered,
      wide: true,
      className: "text-muted",
      cell: ({ lastDeliveredAt }) =>
        lastDeliveredAt ? <RelativeTime value={lastDeliveredAt} /> : t.never,
    },
  ];

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          targets.data && (
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              {t.add}
            </Button>
          )
        }
      />
      <DataTable
        label={t.targets}
        query={targets}
        columns={columns}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/webhooks/${id}`}
        empty={<EmptyState icon={Webhook} title={t.emptyTitle} description={t.emptyText} />}
      />
      <Dialog title={t.add} open={adding} onOpenChange={setAdding}>
        <WebhookForm />
      </Dialog>
    </>
  );
}
