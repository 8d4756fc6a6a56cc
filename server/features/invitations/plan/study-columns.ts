import { localized, type Localized } from "@/protocol/content/locale";
import type { Row } from "@/server/spreadsheet/grid";
import { evidentOrder, isSerial } from "@/server/spreadsheet/read-date";
import { evidentMark } from "@/server/spreadsheet/read-number";
import type { Table } from "@/server/spreadsheet/read-table";
import type { Reading } from "@/server/spreadsheet/reading";
import { firstColumnIn } from "../placeholders";
import type { Binding, CellKind } from "./bindings";
import type { Recipe } from "./fill-form";

/**
 * How each column is read: as the options say, or else as its own cells prove. Whatever is concluded
 * from the cells is told in a note.
 */
export function studyColumns({ columns, rows }: Table, bindings: Binding[], reading: Reading) {
  const notes: Localized[] = [];
  const readings = columns.map((name, column): Recipe["readings"][number] => {
    const holds = (...kinds: CellKind[]) =>
      bindings.some(
        ({ kind, text }) => kinds.includes(kind) && firstColumnIn(text, columns) === column,
      );
    let { dateOrder, decimalMark } = reading;

    if (holds("date")) {
      const proof = dateOrder ? undefined : soleProof(rows, column, evidentOrder);
      dateOrder ??= proof?.finding;
      if (proof) {
        const [en, de] = proof.finding === "dmy" ? ["day", "Tag"] : ["month", "Monat"];
        notes.push(
          localized(
            `"${name}" is read with the ${en} first, as ${proof.cell} in row ${proof.row} shows.`,
            `„${name}“ wird mit dem ${de} zuerst gelesen, wie ${proof.cell} in Zeile ${proof.row} zeigt.`,
          ),
        );
      }
      if (
        rows.some(
          ({ cells, values }) => values?.[column]?.type !== "date" && isSerial(cells[column] ?? ""),
        )
      ) {
        notes.push(
          localized(
            `Five-digit numbers in "${name}" are read as Excel's count of days.`,
            `Fünfstellige Zahlen in „${name}“ werden als Excels Tageszählung gelesen.`,
          ),
        );
      }
    }
    if (holds("integer", "number") && !decimalMark) {
      const proof = soleProof(rows, column, evidentMark);
      decimalMark = proof?.finding;
      if (proof) {
        notes.push(
          localized(
            `"${name}" is read with a decimal ${proof.finding}, as ${proof.cell} in row ${proof.row} shows.`,
            `„${name}“ wird mit Dezimal${proof.finding === "comma" ? "komma" : "punkt"} gelesen, wie ${proof.cell} in Zeile ${proof.row} zeigt.`,
          ),
        );
      }
    }
    return { dateOrder, decimalMark, shortYears: reading.shortYears };
  });
  return { readings, notes };
}

/** The first cell that proves something, unless another one proves the opposite. */
function soleProof<Finding>(
  rows: Row[],
  column: number,
  inspect: (cell: string) => Finding | undefined,
) {
  let proof: { finding: Finding; cell: string; row: number } | undefined;
  for (const { number, cells, values } of rows) {
    // A typed cell needs no reading, and how it is shown says nothing about the text beside it.
    if (values?.[column]) continue;
    const cell = cells[column] ?? "";
    const finding = inspect(cell);
    if (finding === undefined) continue;
    proof ??= { finding, cell, row: number };
    if (proof.finding !== finding) return undefined;
  }
  return proof;
}
