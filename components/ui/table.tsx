"use client";

import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { cardClass } from "./card";
import { Checkbox } from "./checkbox";
import { uiMessages } from "./messages";
import { Pager } from "./pager";
import { QueryState, type Loadable } from "./states";
import type { Paging } from "./url-state";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** For a column of buttons: right-aligned, with its header for screen readers only. */
  actions?: boolean;
  /** Left out on phones. */
  wide?: boolean;
  className?: string;
}

export interface Selection<Row> {
  keys: ReadonlySet<string>;
  onChange: (keys: Set<string>) => void;
  rowName: (row: Row) => string;
}

interface TableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string;
  /** Makes the first cell a link, and the whole row its target. */
  rowHref?: (row: Row) => string;
  selection?: Selection<Row>;
}

const cellClass = "px-3 first:pl-5 last:pr-5";

function columnClass<Row>({ actions, wide, className }: Column<Row>): string {
  return clsx(
    cellClass,
    actions && "w-px text-right whitespace-nowrap",
    wide && "max-md:hidden",
    className,
  );
}

/** A bare table, for a `<Card flush>`. */
export function Table<Row>({ label, columns, rows, rowKey, rowHref, selection }: TableProps<Row>) {
  const t = useMessages(uiMessages);

  function select(keys: string[], checked: boolean) {
    const others = [...(selection?.keys ?? [])].filter((key) => !keys.includes(key));
    selection?.onChange(new Set(checked ? [...others, ...keys] : others));
  }

  return (
    // Focusable, so that a keyboard can scroll a table that is wider than the screen.
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative scroll-hint overflow-x-auto focus-visible:-outline-offset-2"
    >
      <table aria-label={label} className="w-full text-left">
        <thead>
          <tr className="h-9 bg-canvas text-xs whitespace-nowrap text-muted">
            {selection && (
              <th scope="col" className="w-px pl-5">
                <Checkbox
                  aria-label={t.selectAll}
                  checked={rows.every((row) => selection.keys.has(rowKey(row)))}
                  onCheckedChange={(checked) => select(rows.map(rowKey), checked)}
                />
              </th>
            )}
            {columns.map((column, index) => (
              <th key={index} scope="col" className={clsx("font-medium", columnClass(column))}>
                <span
                  className={column.actions ? "sr-only" : "block max-w-56 truncate"}
                  title={column.header}
                >
                  {column.header}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={rowKey(row)}
              className={clsx(
                "h-13 border-t",
                rowHref &&
                  "relative hover:bg-canvas [&_:is(a:not([data-row-link]),button,time)]:relative",
              )}
            >
              {selection && (
                <td className="relative z-1 pl-5">
                  <Checkbox
                    aria-label={t.select(selection.rowName(row))}
                    checked={selection.keys.has(rowKey(row))}
                    onCheckedChange={(checked) => select([rowKey(row)], checked)}
                  />
                </td>
              )}
              {columns.map((column, index) => (
                <td key={index} className={clsx("py-2.5", columnClass(column))}>
                  {rowHref && index === 0 ? (
                    <Link
                      data-row-link
                      href={rowHref(row)}
                      prefetch={false}
                      className="block rounded-sm font-medium after:absolute after:inset-0"
                    >
                      {column.cell(row)}
                    </Link>
                  ) : (
                    column.cell(row)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface DataTableProps<Row> extends Omit<TableProps<Row>, "rows"> {
  query: Loadable<{ items: readonly Row[]; nextCursor?: string | null } | readonly Row[]>;
  paging?: Paging;
  /** An EmptyState that says what to do next. */
  empty: ReactNode;
}

/** A table in a card, fed by a query: loading, error, empty and paging included. */
export function DataTable<Row>({ query, paging, empty, ...table }: DataTableProps<Row>) {
  const page =
    query.data && ("items" in query.data ? query.data : { items: query.data, nextCursor: null });
  return (
    <div className={clsx(cardClass, "overflow-hidden")}>
      <QueryState query={{ data: page, error: query.error, refetch: query.refetch }}>
        {({ items }) => (items.length > 0 ? <Table rows={items} {...table} /> : empty)}
      </QueryState>
      {paging && <Pager paging={paging} nextCursor={page?.nextCursor} />}
    </div>
  );
}

/** The row of search and filters above a table. */
export function Toolbar({ children }: { children: ReactNode }) {
  return <div className="mb-4 flex flex-wrap items-center gap-2">{children}</div>;
}
