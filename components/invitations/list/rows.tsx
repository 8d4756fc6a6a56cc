"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useEffect } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Chips } from "@/components/ui/chips";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import type { Invitation, InvitationList } from "@/server/features/invitations/objects";
import { useEmailCounts } from "../email/emails-card";
import { emailMessages } from "../email/messages";
import { useEmailOutcome } from "../email/outcome";
import { messages } from "../messages";
import { nameOf, RowStatus } from "../status";
import { listMessages } from "./messages";
import { openRow, RowDialog } from "./row-dialog";
import { useRowFilter } from "./use-row-filter";

const correctedIn = ({ answers }: Invitation) =>
  answers
    .filter(({ correctedFrom }) => correctedFrom !== undefined)
    .map(({ label }) => label)
    .join(", ");

export function Rows({ list }: { list: InvitationList }) {
  const common = useMessages(messages);
  const t = useMessages(listMessages).rows;
  const emailTitle = useMessages(emailMessages).email;
  const outcomeOf = useEmailOutcome();
  const language = useLocale();
  const paging = usePaging();
  const { statuses, status, search, setFilter } = useRowFilter(list);
  const opened = Number(useSearchParams().get("row"));
  const emailsWaiting = useEmailCounts(list.id)?.waiting;

  const input = {
    id: list.id,
    status,
    search,
    cursor: paging.cursor,
    limit: 25,
    language,
  };
  const query = useQuery(
    useTRPC().invitations.rows.queryOptions(input, { placeholderData: keepPreviousData }),
  );

  // Making a code or sending it causes no event, so the rows follow the list's progress.
  const { refetch } = query;
  useEffect(
    () => void refetch({ cancelRefetch: false }),
    [refetch, list.counts.Waiting, emailsWaiting],
  );

  const choices = [
    {
      value: "",
      label: t.all,
      count: Object.values(list.counts).reduce((sum, count) => sum + count),
    },
    ...statuses
      .filter((one) => list.counts[one] > 0 || one === status)
      .map((one) => ({ value: one, label: common.statuses[one], count: list.counts[one] })),
  ];

  return (
    <section aria-label={t.title}>
      <Toolbar>
        <div className="flex-1 basis-72">
          <Chips
            label={common.status}
            options={choices}
            value={status ?? ""}
            onChange={(value) => setFilter({ status: value })}
          />
        </div>
        <SearchInput
          label={t.search}
          value={search}
          onChange={(text) => setFilter({ search: text })}
        />
      </Toolbar>
      <DataTable<Invitation>
        label={t.title}
        query={query}
        paging={paging}
        rowKey={({ row }) => String(row)}
        columns={[
          {
            header: common.row,
            wide: true,
            className: "w-px text-muted tabular-nums",
            cell: ({ row }) => row,
          },
          {
            header: t.person,
            className: "max-md:pl-5",
            cell: (invitation) => (
              <button
                type="button"
                className="rounded-sm text-left font-medium wrap-anywhere hover:underline"
                onClick={() => openRow(invitation.row)}
              >
                {nameOf(invitation)}
              </button>
            ),
          },
          ...(list.reference
            ? [
                {
                  header: list.reference,
                  wide: true,
                  className: "text-muted",
                  cell: ({ reference }: Invitation) => reference,
                },
              ]
            : []),
          { header: common.status, cell: (invitation) => <RowStatus invitation={invitation} /> },
          ...(list.emailColumn
            ? [
                {
                  header: emailTitle,
                  wide: true,
                  className: "text-muted",
                  cell: ({ email }: Invitation) => (email ? outcomeOf(email) : "–"),
                },
              ]
            : []),
          {
            header: t.corrections,
            wide: true,
            cell: (invitation) => correctedIn(invitation) || <span className="text-muted">–</span>,
          },
          {
            header: t.answeredAt,
            wide: true,
            className: "text-muted",
            cell: ({ answeredAt }) => (answeredAt ? <RelativeTime value={answeredAt} /> : "–"),
          },
        ]}
        empty={<EmptyState icon={SearchX} title={t.noMatch} />}
      />
      {opened > 0 && <RowDialog key={opened} list={list} row={opened} />}
    </section>
  );
}
