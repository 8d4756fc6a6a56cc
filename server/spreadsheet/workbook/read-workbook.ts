import { PairlineError } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import { findHeader, headingKey, type SheetRow, type WeighHeading } from "../grid";
import { Ambiguity, noSpreadsheet, unreadable, type Reading } from "../reading";
import { openArchive } from "./archive";
import { openOds } from "./ods";
import type { Workbook } from "./sheet";
import { openXls } from "./xls";
import { openXlsx } from "./xlsx";

interface Options {
  reading: Reading;
  weigh: WeighHeading;
  locale: Locale;
}

/** The rows of the sheet that holds the list. */
export async function readWorkbook(bytes: Buffer, container: "zip" | "compound", options: Options) {
  try {
    const { locale } = options;
    const workbook = container === "zip" ? await openZip(bytes, locale) : openXls(bytes, locale);
    const { sheet, rows } = await chooseSheet(workbook, options);
    const hiddenRows = rows.filter(({ isHidden }) => isHidden).length;
    return { format: workbook.format, date1904: workbook.date1904, sheet, hiddenRows, rows };
  } catch (error) {
    if (error instanceof PairlineError) throw error;
    throw unreadable(
      localized(
        "The workbook is damaged or incomplete. Open it and save it again as XLSX, ODS or CSV.",
        "Die Arbeitsmappe ist beschädigt oder unvollständig. Öffnen Sie sie, und speichern Sie sie neu als XLSX, ODS oder CSV.",
      ),
      error,
    );
  }
}

const otherArchives: [RegExp, en: string, de: string][] = [
  [/^word\//, "a Word document", "ein Word-Dokument"],
  [/^ppt\//, "a presentation", "eine Präsentation"],
  [/workbook\.bin$/, "a binary workbook (XLSB)", "eine Binärarbeitsmappe (XLSB)"],
  [/\.iwa$/, "an Apple Numbers or Pages document", "ein Dokument von Apple Numbers oder Pages"],
];

async function openZip(bytes: Buffer, locale: Locale): Promise<Workbook> {
  const archive = await openArchive(bytes);
  const other = otherArchives.find(([sign]) => archive.paths.some((path) => sign.test(path)));
  if (other) throw noSpreadsheet(other[1], other[2]);
  if (archive.paths.includes("content.xml") || archive.paths.includes("encrypted-package"))
    return openOds(archive.visit, locale);
  if (archive.paths.some((path) => path.endsWith(".rels"))) return openXlsx(archive.visit, locale);
  throw unreadable(
    localized(
      "The file is a ZIP archive, not a workbook. Unpack it, and choose the list in it.",
      "Die Datei ist ein ZIP-Archiv, keine Arbeitsmappe. Entpacken Sie es, und wählen Sie die Liste darin.",
    ),
  );
}

async function chooseSheet({ sheets }: Workbook, { reading, weigh }: Options) {
  const wanted = reading.sheet && headingKey(reading.sheet);
  const candidates = sheets.filter(({ name, isHidden }) =>
    wanted ? headingKey(name) === wanted : !isHidden,
  );
  const lists: { sheet: string; rows: SheetRow[]; weight: number }[] = [];
  for (const candidate of candidates) {
    const rows = await candidate.read();
    const weight = findHeader(rows, weigh)?.weight ?? 0;
    if (rows.length > 1 || candidates.length === 1)
      lists.push({ sheet: candidate.name, rows, weight });
  }

  // A cover or a sheet of notes has none of the headings, and so is no second list.
  const likely = lists.some(({ weight }) => weight > 0)
    ? lists.filter(({ weight }) => weight > 0)
    : lists;
  const [list] = likely;
  if (list && likely.length === 1) return list;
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
