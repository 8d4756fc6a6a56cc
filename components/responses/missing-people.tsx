"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { PersonLabel, useNameOf } from "@/components/contacts/person";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Chips } from "@/components/ui/chips";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import type { FormProgress } from "@/server/features/responses/progress";
import { MissingInvited } from "./missing-invited";
import { missingMessages } from "./missing-messages";
import { AutomaticReminder } from "./reminders";
import { WithdrawButton } from "./withdraw-button";

const states = ["Open", "Expired"] as const;

export function MissingPeople({
  formId,
  name,
  progress,
}: {
  formId: string;
  name: string;
  progress: FormProgress;
}) {
  const t = useMessages(missingMessages);
  const format = useFormat();
  const nameOf = useNameOf();
  const canEdit = useCan("operator");
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ state: "" });
  const state =
    oneOf(filter.state, states) ??
    (progress.open === 0 && progress.expired > 0 ? "Expired" : "Open");
  const counts = { Open: progress.open, Expired: progress.expired };
  const query = useQuery(
    useTRPC().responses.participants.queryOptions(
      { formId, state, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <>
      {progress.expired > 0 && (
        <Chips
          label={t.title}
          value={state}
          options={states.map((value) => ({ value, label: t.states[value], count: counts[value] }))}
          onChange={(next) => setFilter({ state: next })}
        />
      )}
      {(progress.open + progress.expired > 0 || progress.invited === 0) && (
        <DataTable
          label={t.title}
          query={query}
          paging={paging}
          rowKey={({ requestId }) => requestId}
          rowHref={({ requestId }) => `/requests/${requestId}`}
          columns={[
            { header: t.name, cell: ({ person }) => <PersonLabel person={person} /> },
            {
              header: t.asked,
              wide: true,
              className: "text-muted",
              cell: ({ askedAt }) => <RelativeTime value={askedAt} />,
            },
            {
              header: t.due,
              wide: true,
              className: "text-muted",
              cell: ({ dueAt }) => (dueAt ? format.date(dueAt) : "–"),
            },
            {
              header: t.reminded,
              wide: true,
              className: "text-muted",
              cell: ({ remindedAt }) => (remindedAt ? <RelativeTime value={remindedAt} /> : "–"),
            },
            {
              header: t.actions,
              actions: true,
              cell: (row) =>
                canEdit &&
                row.state === "Open" && (
                  <WithdrawButton
                    size="sm"
                    variant="ghost"
                    requestId={row.requestId}
                    name={nameOf(row.person)}
                  />
                ),
            },
          ]}
          empty={<EmptyState icon={CircleCheck} title={t.nobody} description={t.nobodyHint} />}
        />
      )}
      {progress.invited > 0 && <MissingInvited formId={formId} />}
      <AutomaticReminder formId={formId} name={name} />
    </>
  );
}
