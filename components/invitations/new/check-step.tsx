"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { messages } from "../messages";
import type { Flow, ReadTable } from "./draft";
import { newListMessages } from "./messages";
import { Questions } from "./questions";
import { SettledInput } from "./settled-input";

type Props = { flow: Flow; table: ReadTable };

const shownProblems = 50;

export function CheckStep({ flow, table }: Props) {
  const common = useMessages(messages);
  const t = useMessages(newListMessages).check;
  const { number } = useFormat();
  const { draft, change, preview } = flow;
  const labels = [...new Set(table.values.flatMap(({ texts }) => Object.keys(texts)))];
  const hasChanges = draft.corrections.length + table.skippedCount > 0;

  return (
    <>
      <Questions flow={flow} about="cells" />
      {table.unresolvedCount > 0 && <Problems flow={flow} table={table} />}
      {(draft.askIfEmpty || table.problems.some(({ value }) => value === "")) && (
        <Checkbox
          label={t.askIfEmpty}
          checked={draft.askIfEmpty}
          onCheckedChange={(askIfEmpty) => change({ askIfEmpty })}
        />
      )}
      <div className="flex flex-col gap-2 empty:hidden">
        {table.formProblems.map((problem) => (
          <Notice key={problem} tone="danger">
            {problem}
          </Notice>
        ))}
        {preview?.isReady && (
          <Notice tone="success" title={t.ready(number(table.rowCount - table.skippedCount))} />
        )}
        {table.skippedCount === table.rowCount && <Notice tone="warning">{t.nobody}</Notice>}
        {hasChanges && (
          <Notice
            action={
              <Button
                size="sm"
                onClick={() => change({ corrections: [], skip: [], skipProblems: false })}
              >
                {t.undo}
              </Button>
            }
          >
            {t.changes(draft.corrections.length, number(table.skippedCount))}
          </Notice>
        )}
        {table.notes.map((note) => (
          <Notice key={note}>{note}</Notice>
        ))}
      </div>
      {labels.length > 0 && (
        <Card flush title={t.values}>
          <Table<ReadTable["values"][number]>
            label={t.values}
            rows={table.values}
            rowKey={({ row }) => String(row)}
            columns={[
              {
                header: common.row,
                className: "w-px text-muted tabular-nums",
                cell: ({ row }) => row,
              },
              ...labels.map((header) => ({
                header,
                className: "whitespace-nowrap",
                cell: ({ texts }: { texts: Record<string, string> }) => texts[header] ?? "–",
              })),
            ]}
          />
        </Card>
      )}
    </>
  );
}

function Problems({ flow: { draft, change }, table }: Props) {
  const t = useMessages(newListMessages).check;
  const common = useMessages(messages);
  const { number } = useFormat();

  function correct(row: number, column: string, value: string) {
    const others = draft.corrections.filter(
      (other) => other.row !== row || other.column !== column,
    );
    change({ corrections: [...others, { row, column, value }] });
  }

  return (
    <Card
      flush
      title={t.problems(table.unresolvedCount)}
      description={t.problemsHint}
      actions={
        <Button size="sm" onClick={() => change({ skipProblems: true })}>
          {t.skipAll}
        </Button>
      }
    >
      <ul className="divide-y">
        {table.problems.slice(0, shownProblems).map(({ row, column, value = "", message }) => (
          <li
            key={`${row} ${column}`}
            className="grid grid-cols-[1fr_auto] items-center gap-x-4 gap-y-2 px-5 py-3 sm:grid-cols-[1fr_14rem_auto]"
          >
            <div className="min-w-0 wrap-anywhere max-sm:col-span-2">
              <p className="font-medium">
                {column === undefined ? `${common.row} ${row}` : t.cell(row, column)}
              </p>
              <p className="text-[13px] text-danger">{message}</p>
            </div>
            <div>
              {column !== undefined && (
                <SettledInput
                  aria-label={t.cell(row, column)}
                  value={value}
                  onSettle={(typed) => correct(row, column, typed)}
                />
              )}
            </div>
            <Button
              variant="ghost"
              size="sm"
              aria-label={t.skipRow(row)}
              onClick={() => change({ skip: [...draft.skip, row] })}
            >
              {t.skip}
            </Button>
          </li>
        ))}
      </ul>
      {table.problems.length > shownProblems && (
        <p className="border-t px-5 py-3 text-[13px] text-muted">
          {t.more(number(table.problems.length - shownProblems))}
        </p>
      )}
    </Card>
  );
}
