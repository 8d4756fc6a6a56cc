"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Dialog } from "@/components/ui/dialog";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar, type Column } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import { DeliveryDetails } from "./delivery-details";
import { messages } from "./messages";
import { RecoverDialog } from "./recover-dialog";
import { DeliveryBadge, polling, useOutcomes, type Delivery, type DeliveryTarget } from "./status";
import { useTriggerLabel } from "./trigger-label";

const statuses = ["Delivered", "Pending", "Failed"] as const;

export function DeliveryList({ target }: { target: DeliveryTarget }) {
  const { deliveries: t, status: statusLabel } = useMessages(messages);
  const { outcome } = useOutcomes();
  const labelOf = useTriggerLabel();
  const [filter, setFilter] = useUrlState({ status: "" });
  const status = oneOf(filter.status, statuses);
  const paging = usePaging();
  const [shown, setShown] = useState<Delivery>();
  const query = useQuery(
    useTRPC().webhooks.deliveries.queryOptions(
      { targetId: target.id, status, cursor: paging.cursor },
      { ...polling, placeholderData: keepPreviousData },
    ),
  );

  const columns: Column<Delivery>[] = [
    {
      header: t.event,
      className: "w-2/5 max-w-0 max-md:w-full",
      cell: (delivery) => (
        <button
          type="button"
          className="group block w-full rounded-sm text-left"
          onClick={() => setShown(delivery)}
        >
          <span className="block truncate font-medium underline decoration-line-strong underline-offset-4 group-hover:decoration-ink">
            {labelOf(delivery.trigger)}
          </span>
          <span className="block truncate text-[13px] text-muted">{delivery.trigger}</span>
        </button>
      ),
    },
    { header: statusLabel, cell: (delivery) => <DeliveryBadge status={delivery.status} /> },
    {
      header: t.answer,
      wide: true,
      cell: ({ lastAttempt }) => lastAttempt && outcome(lastAttempt),
    },
    { header: t.attempts, wide: true, cell: ({ attemptCount }) => attemptCount },
    {
      header: t.began,
      wide: true,
      className: "text-muted",
      cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
    },
  ];

  return (
    <section className="mt-2">
      <Toolbar>
        <h2 className="mr-auto text-base font-semibold max-sm:w-full">{t.title}</h2>
        <Select
          aria-label={statusLabel}
          value={status ?? ""}
          onChange={(event) => setFilter({ status: event.target.value })}
        >
          <option value="">{t.all}</option>
          {statuses.map((value) => (
            <option key={value} value={value}>
              {t.statuses[value]}
            </option>
          ))}
        </Select>
        <RecoverDialog id={target.id} />
      </Toolbar>
      <DataTable
        label={t.title}
        query={query}
        paging={paging}
        columns={columns}
        rowKey={({ id }) => String(id)}
        empty={
          status ? (
            <EmptyState icon={Send} title={t.noneMatch} />
          ) : (
            <EmptyState icon={Send} title={t.emptyTitle} description={t.emptyText} />
          )
        }
      />
      <Dialog
        size="lg"
        title={shown && labelOf(shown.trigger)}
        description={shown?.trigger}
        open={Boolean(shown)}
        onOpenChange={() => setShown(undefined)}
      >
        {shown && <DeliveryDetails id={shown.id} />}
      </Dialog>
    </section>
  );
}
