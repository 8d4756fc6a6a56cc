import { localized, type Localized } from "@/protocol/content/locale";
import type { Table } from "@/server/spreadsheet/read-table";

/** What a person should know about their file, although it stops nothing. */
export function notesOn({ source, rows, notes: aboutShape }: Table): Localized[] {
  const notes = [...aboutShape];
  if (source.headerRow > 1) {
    notes.push(
      localized(
        `The headings are taken from row ${source.headerRow}, and what is above them is left out.`,
        `Die Überschriften stammen aus Zeile ${source.headerRow}. Was darüber steht, bleibt außen vor.`,
      ),
    );
  }
  if (source.format === "csv" && source.encoding === "windows-1252") {
    notes.push(
      localized(
        "The file is read as Windows-1252. Please look at names with accents.",
        "Die Datei wird als Windows-1252 gelesen. Bitte prüfen Sie Namen mit Umlauten und Akzenten.",
      ),
    );
  }
  if (source.format !== "csv" && source.hiddenRows > 0) {
    notes.push(
      localized(
        `Hidden and filtered rows are included: the sheet has ${source.hiddenRows}.`,
        `Ausgeblendete und herausgefilterte Zeilen zählen mit: Das Blatt hat ${source.hiddenRows}.`,
      ),
    );
  }

  const firstRows = new Map<string, number>();
  for (const { number, cells } of rows) {
    const line = cells.join("\t");
    const first = firstRows.get(line);
    firstRows.set(line, number);
    if (first === undefined) continue;
    notes.push(
      localized(
        `Some rows are alike in every cell, first of all ${first} and ${number}. Each gets its own code.`,
        `Einige Zeilen gleichen sich in jeder Zelle, zuerst ${first} und ${number}. Jede erhält einen eigenen Code.`,
      ),
    );
    break;
  }
  return notes;
}
