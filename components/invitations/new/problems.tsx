"use client";

import clsx from "clsx";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { messages } from "../messages";
import type { Flow, ReadTable } from "./draft";
import { newListMessages } from "./messages";
import { SettledInput } from "./settled-input";

const shownProblems = 50;

/** The problems, which have to be corrected or skipped, or the doubts, which may stay. */
export function Problems({
  flow: { draft, change },
  table,
  areDoubts,
}: {
  flow: Flow;
  table: ReadTable;
  areDoubts?: true;
}) {
  const t = useMessages(newListMessages).check;
  const common = useMessages(messages);
  const { number } = useFormat();
  const problems = table.problems.filter(({ isDoubt }) => isDoubt === areDoubts);
  if (areDoubts ? problems.length === 0 : table.unresolvedCount === 0) return null;

  function correct(row: number, column: string, value: string) {
    const others = draft.corrections.filter(
      (other) => other.row !== row || other.column !== column,
    );
    change({ corrections: [...others, { row, column, value }] });
  }

  return (
    <Card
      flush
      title={areDoubts ? t.doubts(problems.length) : t.problems(table.unresolvedCount)}
      description={areDoubts ? t.doubtsHint : t.problemsHint}
      actions={
        !areDoubts && (
          <Button size="sm" onClick={() => change({ skipProblems: true })}>
            {t.skipAll}
          </Button>
        )
      }
    >
      <ul className="divide-y">
        {problems.slice(0, shownProblems).map(({ row, name, column, value = "", message }) => (
          <li
            key={`${row} ${column}`}
            className="grid grid-cols-[1fr_auto] items-center gap-x-4 gap-y-2 px-5 py-3 sm:grid-cols-[1fr_14rem_auto]"
          >
            <div className="min-w-0 wrap-anywhere max-sm:col-span-2">
              <p>
                {name && <bdi className="mr-2 font-medium">{name.slice(0, 80)}</bdi>}
                <span className={clsx(name ? "text-[13px] text-muted" : "font-medium")}>
                  {column === undefined ? `${common.row} ${row}` : t.cell(row, column)}
                </span>
              </p>
              <p className={clsx("text-[13px]", areDoubts ? "text-warning" : "text-danger")}>
                {message}
              </p>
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
      {problems.length > shownProblems && (
        <p className="border-t px-5 py-3 text-[13px] text-muted">
          {t.more(number(problems.length - shownProblems))}
        </p>
      )}
    </Card>
  );
}
