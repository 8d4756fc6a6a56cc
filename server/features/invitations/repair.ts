import { z } from "zod";
import { invalidValue, notFound, PairlineError } from "@/protocol/content/errors";
import { locales, localized, type Locale } from "@/protocol/content/locale";
import { transact, type Context, type ReadContext } from "@/server/core/context";
import { cleanCell, type Cells } from "@/server/spreadsheet/grid";
import { limits } from "@/server/spreadsheet/reading";
import { cellColumns, cellsOf } from "./cells";
import { startJob } from "./control";
import { expirySchema } from "./expiry";
import { getListRow, letterOf, recipeOf, type ListRow } from "./get";
import { requireColumn } from "./placeholders";
import { describeAsWarnings } from "./plan/describe-problem";
import { rowNumberSchema } from "./rows";
import { findStatuses, isAnswered } from "./status";

export const newCodeSchema = z.strictObject({
  cells: z
    .record(z.string().max(220), z.string().max(limits.cellLength))
    .default({})
    .describe("Texts by column name. A cell that is not named stays as it is."),
  expiresAt: expirySchema.optional().describe("Needed once the list's own has passed."),
  language: z.enum(locales).default("en").describe("Of errors and warnings."),
});

export const addRowSchema = newCodeSchema.extend({
  copyOf: rowNumberSchema
    .optional()
    .describe(
      "A row whose cells it starts from and whose reference it may share, as a second parent does.",
    ),
});

/** Adds a latecomer or a second parent. The job then makes their code. */
export async function addRow(ctx: Context, id: string, input: z.output<typeof addRowSchema>) {
  const list = await getListRow(ctx, id);
  const base = input.copyOf === undefined ? undefined : await storedRow(ctx, list, input.copyOf);
  const { changed, warn } = await checkedCells(list, base && cellsOf(base), input);

  return transact(ctx, async (step) => {
    // This locks the list's row, so two clerks cannot take the same number.
    await startJob(step, await getListRow(step, id), input.expiresAt);
    await assertOwnReference(step, list, changed, base && cellsOf(base));
    const last = await step.db.invitation.findFirst({
      where: { listSeq: list.seq },
      orderBy: { row: "desc" },
      select: { row: true },
    });
    const row = (last?.row ?? 1) + 1;
    if (!rowNumberSchema.safeParse(row).success)
      throw invalidValue(["cells"], localized("The list is full.", "Die Liste ist voll."));
    await step.db.insert("Invitation", [
      { listSeq: list.seq, row, isSkipped: false, ...cellColumns(changed) },
    ]);
    return { row, warnings: warn(row) };
  });
}

/** Gives a row a new code, perhaps with corrected cells. Its old code stops working. */
export async function renewRow(
  ctx: Context,
  id: string,
  row: number,
  input: z.output<typeof newCodeSchema>,
) {
  const list = await getListRow(ctx, id);
  const stored = await storedRow(ctx, list, row);
  const { changed, warn } = await checkedCells(list, cellsOf(stored), input);

  return transact(ctx, async (step) => {
    await startJob(step, await getListRow(step, id), input.expiresAt);
    await assertOwnReference(
      step,
      list,
      changed,
      stored.isSkipped ? undefined : cellsOf(stored),
      row,
    );
    const { templateSeq } = await storedRow(step, list, row);
    const [found] = await findStatuses(step, list.seq, { row }, { after: 0, limit: 1 });
    const status = found?.status ?? "Waiting";
    if (status === "Pending" || status === "Active") throw alreadyAnswered();

    // A rejected or ended answer keeps its template, which must not let that person in again.
    const keepsTemplate = isAnswered(status);
    if (keepsTemplate && templateSeq)
      await step.db.template.updateMany({
        where: { seq: templateSeq },
        data: { autoAccept: false },
      });
    const code = keepsTemplate ? { templateSeq: null } : { isRenewing: templateSeq !== null };
    await step.db.invitation.updateMany({
      where: { listSeq: list.seq, row },
      data: { ...cellColumns(changed), ...code, isSkipped: false },
    });
    return { row, warnings: warn(row) };
  });
}

const alreadyAnswered = () =>
  new PairlineError(
    "error.pairline.invitations.alreadyAnswered",
    localized(
      "This row has been answered. Reject that answer first, or add a second person to the row.",
      "Diese Zeile wurde beantwortet. Lehnen Sie die Antwort erst ab, oder fügen Sie der Zeile eine zweite Person hinzu.",
    ),
    { status: 409 },
  );

async function storedRow({ db }: ReadContext, list: ListRow, row: number) {
  const stored = await db.invitation.findFirst({ where: { listSeq: list.seq, row } });
  if (!stored) throw notFound("row", String(row));
  return stored;
}

/** A typed row is checked as a row of the file was. */
async function checkedCells(
  list: ListRow,
  base: Cells | undefined,
  { cells: typed, language }: { cells: Record<string, string>; language: Locale },
) {
  const recipe = recipeOf(list);
  const { columns } = recipe;
  const changed = {
    number: 0,
    cells: columns.map((_, index) => base?.cells[index] ?? ""),
    values: { ...base?.values },
  };
  for (const [name, text] of Object.entries(typed)) {
    const column = requireColumn(columns, name, ["cells", name]);
    if (cleanCell(text) !== changed.cells[column]) delete changed.values[column];
    changed.cells[column] = cleanCell(text);
  }
  if (!changed.cells.some(Boolean))
    throw invalidValue(["cells"], localized("Every cell is empty.", "Alle Zellen sind leer."));

  const { checkTypedRow } = await import("./plan/check-rows");
  const problems = await checkTypedRow(recipe, changed, letterOf(list), language);
  const problem = problems.find(({ isDoubt }) => !isDoubt);
  if (problem)
    throw invalidValue(["cells", ...(problem.column ? [problem.column] : [])], problem.message);
  return {
    changed,
    warn: (row: number) =>
      describeAsWarnings(
        problems.map((one) => ({ ...one, row })),
        language,
      ),
  };
}

async function assertOwnReference(
  { db }: ReadContext,
  list: ListRow,
  { cells }: Cells,
  mayShareWith?: Cells,
  ownRow?: number,
) {
  const { referenceColumn = -1, columns } = recipeOf(list);
  const reference = cells[referenceColumn];
  if (!reference || reference === mayShareWith?.cells[referenceColumn]) return;
  // Up to its first escape, which the two databases would read differently.
  const [start] = JSON.stringify(reference).split("\\");
  const candidates = await db.invitation.findMany({
    where: { listSeq: list.seq, isSkipped: false, cells: { contains: start } },
    select: { row: true, cells: true, cellValues: true },
  });
  const other = candidates.find(
    (one) => one.row !== ownRow && cellsOf(one).cells[referenceColumn] === reference,
  );
  if (other)
    throw invalidValue(
      ["cells", columns[referenceColumn] ?? ""],
      localized(
        `Is the reference of row ${other.row} as well.`,
        `Ist auch die Referenz von Zeile ${other.row}.`,
      ),
    );
}
