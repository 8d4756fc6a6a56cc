"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CircleCheck, Download, SearchX, Users } from "lucide-react";
import dynamic from "next/dynamic";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { PendingList } from "@/components/relationships/pending-list";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { EmptyState, QueryState } from "@/components/ui/states";
import { DataTable, type Column } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { ContactsHeader } from "../contacts-header";
import { PersonLabel, useNameOf } from "../person";
import { ColumnsDialog, useColumns, type ColumnChoice } from "./columns";
import { FilterBar } from "./filter-bar";
import { InvitedMatches } from "./invited-matches";
import { listMessages } from "./messages";
import { useExport } from "./use-export";
import { useFilter, type FilterState } from "./use-filter";
import { useSelection } from "./use-selection";

const SelectionBar = dynamic(async () => (await import("./selection-bar")).SelectionBar, {
  ssr: false,
});

type Row = Outputs["contacts"]["list"]["items"][number];

export function ContactsPage() {
  const t = useMessages(listMessages);
  const { number } = useFormat();
  const locale = useLocale();
  const nameOf = useNameOf();
  const trpc = useTRPC();
  const canAct = useCan("operator");
  const paging = usePaging();
  const state = useFilter();
  const { filter, isPending } = state;
  const columns = useColumns();
  const exportCsv = useExport();

  const query = useQuery(
    trpc.contacts.list.queryOptions(
      { ...filter, columns: columns.shown.map(({ id }) => id), cursor: paging.cursor, locale },
      {
        enabled: !columns.isLoading,
        // Rows stay while a search or page loads, but the applicants' cards never show others.
        placeholderData: (previous) =>
          !isPending || previous?.items.every(({ status }) => status === "Pending")
            ? previous
            : undefined,
      },
    ),
  );
  const matching = useQuery(
    trpc.contacts.total.queryOptions(filter, { placeholderData: keepPreviousData }),
  ).data;
  const rows = query.data?.items ?? [];
  const selection = useSelection(
    filter,
    rows.map(({ id }) => id),
  );
  const tableColumns = useTableColumns(columns, rows);

  const actions = rows.length > 0 && (
    <>
      {!isPending && <ColumnsDialog columns={columns} />}
      {canAct && (
        <Button
          icon={Download}
          loading={exportCsv.isPending}
          onClick={() => exportCsv.mutate({ filter })}
        >
          {t.export}
        </Button>
      )}
    </>
  );

  return (
    <>
      <ContactsHeader actions={actions} />
      {query.data?.isIndexed === false && state.isFiltered && (
        <Notice className="mb-4">{t.indexing}</Notice>
      )}
      <FilterBar state={state} />
      <p className="mb-2 h-5 text-[13px] text-muted tabular-nums">
        {matching &&
          (matching.hasMore
            ? t.moreThan(number(matching.count))
            : t.total(number(matching.count), matching.count === 1))}
      </p>
      {isPending ? (
        <Card flush>
          <QueryState query={query}>
            {({ items }) =>
              items.length > 0 ? <PendingList contacts={items} /> : <Empty state={state} />
            }
          </QueryState>
          <Pager paging={paging} nextCursor={query.data?.nextCursor} />
        </Card>
      ) : (
        <DataTable
          label={t.title}
          query={query}
          paging={paging}
          rowKey={({ id }) => id}
          rowHref={({ id }) => `/contacts/${id}`}
          selection={
            canAct
              ? { keys: selection.keys, onChange: selection.onChange, rowName: nameOf }
              : undefined
          }
          columns={tableColumns}
          empty={<Empty state={state} />}
        />
      )}
      {filter.search && <InvitedMatches search={filter.search} />}
      {selection.audience && !isPending && (
        <SelectionBar selection={selection} audience={selection.audience} filter={filter} />
      )}
    </>
  );
}

function useTableColumns({ shown, isDefault }: ColumnChoice, rows: Row[]): Column<Row>[] {
  const t = useMessages(listMessages);
  const textOf = (row: Row, id: string) => (id === "via" ? row.templateTitle : row.cells[id]);

  return [
    {
      header: t.name,
      cell: (row) => <PersonLabel person={row} note={row.hint ? null : row.reference} />,
    },
    {
      header: t.status,
      cell: ({ status, queued }) => <ContactStatus status={status} queued={queued} />,
    },
    ...shown
      // Of the columns that nobody chose, an empty one is left out.
      .filter(({ id }) => !isDefault || id === "since" || rows.some((row) => textOf(row, id)))
      .map(({ id, label }) => ({
        header: label,
        wide: isDefault,
        className: "text-muted",
        cell: (row: Row) =>
          id === "since" ? (
            <RelativeTime value={row.createdAt} />
          ) : (
            <span className="block max-w-64 truncate">{textOf(row, id)}</span>
          ),
      })),
  ];
}

function Empty({ state }: { state: FilterState }) {
  const t = useMessages(listMessages);
  if (state.isFiltered) {
    const clear = <Button onClick={state.clear}>{t.clear}</Button>;
    return (
      <EmptyState icon={SearchX} title={t.noMatch} description={t.noMatchHint} action={clear} />
    );
  }
  if (state.isPending)
    return <EmptyState icon={CircleCheck} title={t.nobodyWaiting} description={t.emptyHint} />;
  const actions = (
    <>
      <ButtonLink href="/forms" variant="primary">
        {t.toForms}
      </ButtonLink>
      <ButtonLink href="/invitations">{t.toInvitations}</ButtonLink>
    </>
  );
  return <EmptyState icon={Users} title={t.empty} description={t.emptyHint} action={actions} />;
}
