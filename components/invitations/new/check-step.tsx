"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { messages } from "../messages";
import { Delivery } from "./delivery";
import type { Flow, ReadTable } from "./draft";
import { newListMessages } from "./messages";
import { Problems } from "./problems";
import { Questions } from "./questions";

type Props = { flow: Flow; table: ReadTable };

export function CheckStep({ flow, table }: Props) {
  const common = useMessages(messages);
  const t = useMessages(newListMessages).check;
  const { number } = useFormat();
  const { draft, change, preview } = flow;
  const labels = [...new Set(table.values.flatMap(({ texts }) => Object.keys(texts)))];
  const hasChanges = draft.corrections.length + table.skippedCount > 0;

  return (
    <>
      <Delivery flow={flow} table={table} />
      <Questions flow={flow} about="cells" />
      <Problems flow={flow} table={table} />
      <Problems areDoubts flow={flow} table={table} />
      {(draft.askIfEmpty ||
        table.problems.some(({ value, isDoubt }) => value === "" && !isDoubt)) && (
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
