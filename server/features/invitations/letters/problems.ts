import { setImmediate } from "node:timers/promises";
import type { Locale } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import { cellsOf } from "../cells";
import { letterOf, recipeOf, type ListRow } from "../get";
import { nameReader } from "../invited-people";
import type { Problem } from "../objects";
import { findStatuses } from "../status";

const batchSize = 500;
const maxProblems = 100;

/** What the letters of the unanswered rows would print wrongly, or leave out of an address. */
export async function findLetterProblems(
  scope: ReadContext,
  list: ListRow,
  locale: Locale,
): Promise<Problem[]> {
  const { letterChecker } = await import("./check-letter");
  const recipe = recipeOf(list);
  const nameOf = nameReader(recipe.columns);
  const problems: Problem[] = [];

  for (let after: number | undefined = 0; after !== undefined && problems.length < maxProblems;) {
    const open = await findStatuses(
      scope,
      list.seq,
      { isUnanswered: true },
      { after, limit: batchSize },
    );
    const stored = await scope.db.invitation.findMany({
      where: { listSeq: list.seq, row: { in: open.map(({ row }) => row) } },
      select: { row: true, cells: true, cellValues: true },
      orderBy: { row: "asc" },
    });
    const rows = stored.map((one) => ({ row: one.row, ...cellsOf(one) }));
    const check = letterChecker(letterOf(list), recipe, rows, recipe.byPost ?? false);
    for (const { row, ...one } of rows) {
      for (const [column = -1, { message }] of check(one)) {
        const cell = { column: recipe.columns[column], value: one.cells[column] };
        problems.push({
          row,
          name: nameOf(one.cells),
          ...cell,
          message: message[locale],
          isDoubt: true,
        });
      }
    }
    after = open[batchSize - 1]?.row;
    await setImmediate();
  }
  return problems.slice(0, maxProblems);
}
