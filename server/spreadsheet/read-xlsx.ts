import { posix } from "node:path";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { findHeader, headingKey, type WeighHeading, type Row } from "./grid";
import { Ambiguity, unreadable, type Reading } from "./reading";
import { openArchive, type VisitPart } from "./xlsx-archive";
import { readNumberFormats } from "./xlsx-numbers";
import { isTrue, readSharedStrings, readSheet } from "./xlsx-sheet";

export async function readXlsx(bytes: Buffer, reading: Reading, weigh: WeighHeading) {
  try {
    return await readWorkbook(await openArchive(bytes), reading, weigh);
  } catch (error) {
    if (error instanceof PairlineError) throw error;
    throw unreadable(
      localized(
        "The workbook is damaged. Open it and save it again as XLSX or CSV.",
        "Die Arbeitsmappe ist beschädigt. Öffnen Sie sie, und speichern Sie sie neu als XLSX oder CSV.",
      ),
      error,
    );
  }
}

async function readWorkbook(visit: VisitPart, reading: Reading, weigh: WeighHeading) {
  const { sheets, date1904, pathOf } = await readContents(visit);
  const workbook = {
    visit,
    strings: await readSharedStrings(visit, pathOf("sharedStrings") ?? "xl/sharedStrings.xml"),
    formats: await readNumberFormats(visit, pathOf("styles") ?? "xl/styles.xml", date1904),
  };

  const wanted = reading.sheet && headingKey(reading.sheet);
  const candidates = sheets.filter(({ name, hidden }) =>
    wanted ? headingKey(name) === wanted : !hidden,
  );
  const lists: { sheet: string; rows: Row[]; hiddenRows: number; weight: number }[] = [];
  for (const { name, path } of candidates) {
    const { rows, hiddenRows } = await readSheet(workbook, path);
    const weight = findHeader(rows, weigh)?.weight ?? 0;
    if (rows.length > 1 || candidates.length === 1)
      lists.push({ sheet: name, rows, hiddenRows, weight });
  }

  // A cover or a sheet of notes has none of the headings, and so is no second list.
  const likely = lists.some(({ weight }) => weight > 0)
    ? lists.filter(({ weight }) => weight > 0)
    : lists;
  const [list] = likely;
  if (list && likely.length === 1) return { ...list, date1904 };
  if (!list && !wanted)
    throw unreadable(
      localized(
        "The workbook has no visible sheet with a list in it.",
        "Die Arbeitsmappe hat kein sichtbares Blatt mit einer Liste.",
      ),
    );
  throw new Ambiguity({
    option: "sheet",
    message: list
      ? "The workbook has several sheets with a list."
      : `The workbook has no sheet called "${reading.sheet}".`,
    choices: (list ? likely.map(({ sheet }) => sheet) : sheets.map(({ name }) => name)).map(
      (value) => ({ value }),
    ),
  });
}

async function readContents(visit: VisitPart) {
  const parts: { id?: string; type?: string; path: string }[] = [];
  await visit("xl/_rels/workbook.xml.rels", {
    open(name, { Id, Type, Target = "" }) {
      if (name !== "Relationship") return;
      parts.push({ id: Id, type: Type, path: posix.resolve("/xl", Target).slice(1) });
    },
  });
  const paths = new Map(parts.map(({ id, path }) => [id, path]));

  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let date1904 = false;
  await visit("xl/workbook.xml", {
    open(element, attributes) {
      if (element === "workbookPr") date1904 ||= isTrue(attributes.date1904);
      if (element !== "sheet") return;
      const { name = "", state = "visible" } = attributes;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (path) sheets.push({ name, path, hidden: state !== "visible" });
    },
  });
  if (sheets.length === 0) {
    throw unreadable(
      localized(
        "The file is not an XLSX workbook. Save it as XLSX or CSV.",
        "Die Datei ist keine XLSX-Arbeitsmappe. Speichern Sie sie als XLSX oder CSV.",
      ),
    );
  }
  const pathOf = (type: string) => parts.find((part) => part.type?.endsWith(`/${type}`))?.path;
  return { sheets, date1904, pathOf };
}
