"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CircleCheck, Users } from "lucide-react";
import Link from "next/link";
import { PersonLabel } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { wrapOnPhones } from "@/components/relationships/status-badges";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Chips } from "@/components/ui/chips";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import { sendingMessages } from "./messages";
import { recipientStatuses, useStatusLabels } from "./recipient-statuses";

export type OpenSending = Outputs["sendings"]["get"];

const tones = {
  Failed: "danger",
  Waiting: "neutral",
  Sent: "info",
  Answered: "success",
  Declined: "warning",
  Expired: "neutral",
  Skipped: "neutral",
} as const;

export function Recipients({ sending: { id, kind, people } }: { sending: OpenSending }) {
  const t = useMessages(sendingMessages);
  const labels = useStatusLabels(kind);
  const locale = useLocale();
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ status: "" });
  const status = oneOf(filter.status, recipientStatuses);
  const query = useQuery(
    useTRPC().sendings.recipients.queryOptions(
      { id, status, locale, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const chips = recipientStatuses
    .filter((value) => people[value] > 0 || value === status)
    .map((value) => ({ value, label: labels[value], count: people[value] }));

  return (
    <div>
      {chips.length > 0 && (
        <Toolbar>
          <Chips
            label={t.status}
            options={[{ value: "", label: t.all }, ...chips]}
            value={status ?? ""}
            onChange={(next) => setFilter({ status: next })}
          />
          <ButtonLink
            size="sm"
            variant="ghost"
            icon={Users}
            className="sm:ml-auto"
            href={`/contacts?sending=${id}${status ? `&outcome=${status}` : ""}`}
          >
            {t.toContacts}
          </ButtonLink>
        </Toolbar>
      )}
      <DataTable
        label={t.recipients}
        query={query}
        paging={paging}
        rowKey={(row) => row.relationshipId}
        rowHref={(row) => `/contacts/${row.relationshipId}`}
        columns={[
          {
            header: t.name,
            cell: (row) => <PersonLabel person={row} note={row.filenames.join(", ")} />,
          },
          {
            header: t.status,
            cell: (row) => (
              <>
                <Badge tone={tones[row.status]} className={wrapOnPhones}>
                  {labels[row.status]}
                </Badge>
                {row.reason && <p className="mt-1 text-xs text-muted">{row.reason}</p>}
              </>
            ),
          },
          ...(kind === "Mail" || kind === "Erasure"
            ? []
            : [{ header: t.details, wide: true, className: "text-muted", cell: Details }]),
        ]}
        empty={
          <EmptyState
            icon={CircleCheck}
            title={kind === "Erasure" && !status ? t.allErased : t.nobodyHere}
          />
        }
      />
    </div>
  );
}

function Details({
  filenames,
  requestId,
  answeredAt,
}: Outputs["sendings"]["recipients"]["items"][number]) {
  return (
    <span className="flex flex-wrap gap-x-4 wrap-anywhere">
      {filenames.join(", ")}
      {answeredAt && (
        <Link href={`/requests/${requestId}`} prefetch={false} className="link">
          <RelativeTime value={answeredAt} />
        </Link>
      )}
    </span>
  );
}
