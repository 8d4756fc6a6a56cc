"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { useEffect, useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import type {
  Invitation,
  InvitationList,
  InvitationStatus,
} from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { RowStatus } from "../status";
import { listMessages } from "./messages";
import { RowDialog } from "./row-dialog";

const nameOf = ({ name, cells }: Invitation) => name ?? cells.filter(Boolean).slice(0, 2).join(" ");

const correctedIn = ({ answers }: Invitation) =>
  answers
    .filter(({ correctedFrom }) => correctedFrom !== undefined)
    .map(({ label }) => label)
    .join(", ");

export function Rows({ list }: { list: InvitationList }) {
  const common = useMessages(messages);
  const t = useMessages(listMessages).rows;
  const format = useFormat();
  const language = useLocale();
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ status: "", search: "" });
  const [openRow, setOpenRow] = useState<number>();

  const statuses = Object.keys(list.counts) as InvitationStatus[];
  const status = oneOf(filter.status, statuses);
  const input = {
    id: list.id,
    status,
    search: filter.search,
    cursor: paging.cursor,
    limit: 25,
    language,
  };
  const query = useQuery(
    useTRPC().invitations.rows.queryOptions(input, { placeholderData: keepPreviousData }),
  );
  const opened = query.data?.items.find(({ row }) => row === openRow);

  // Making a code causes no event, so the rows follow the list's progress.
  const { refetch } = query;
  useEffect(() => void refetch({ cancelRefetch: false }), [refetch, list.counts.Waiting]);

  const choice = (value: InvitationStatus | undefined, label: string, count: number) => (
    <Button
      key={label}
      size="sm"
      variant={value === status ? "secondary" : "ghost"}
      aria-pressed={value === status}
      onClick={() => setFilter({ status: value ?? "" })}
    >
      {label} <span className="text-muted tabular-nums">{format.number(count)}</span>
    </Button>
  );

  return (
    <section aria-label={t.title}>
      <Toolbar>
        <div
          role="group"
          aria-label={common.status}
          className="flex flex-1 basis-72 flex-wrap gap-1"
        >
          {choice(
            undefined,
            t.all,
            Object.values(list.counts).reduce((sum, count) => sum + count),
          )}
          {statuses
            .filter((one) => list.counts[one] > 0 || one === status)
            .map((one) => choice(one, common.statuses[one], list.counts[one]))}
        </div>
        <SearchInput
          label={t.search}
          value={filter.search}
          onChange={(search) => setFilter({ search })}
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
                onClick={() => setOpenRow(invitation.row)}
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
          { header: common.status, cell: (invitation) => <RowStatus status={invitation.status} /> },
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
      {opened && (
        <RowDialog
          list={list}
          invitation={opened}
          name={nameOf(opened)}
          onClose={() => setOpenRow(undefined)}
        />
      )}
    </section>
  );
}
