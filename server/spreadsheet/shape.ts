import { localized, type Localized } from "@/protocol/content/locale";
import { headingKey, type SheetRow, type WeighHeading } from "./grid";

/** What is wrong with a row's shape. A doubt leaves the row usable. */
export interface Flaw {
  message: Localized;
  isDoubt?: true;
}

const tooLong = localized(
  "Has more cells than the header, perhaps from a separator inside a value. Mend it in the file.",
  "Hat mehr Zellen als die Kopfzeile, vielleicht durch ein Trennzeichen in einem Wert. Korrigieren Sie das in der Datei.",
);
const tooShort = localized(
  "Has fewer cells than the other rows. If a separator is missing, its values are in the wrong columns.",
  "Hat weniger Zellen als die anderen Zeilen. Falls ein Trennzeichen fehlt, stehen die Werte in den falschen Spalten.",
);
const swallows = localized(
  'One of its cells has swallowed the rows below, as happens after a lone quotation mark ("). Mend it in the file.',
  "Eine ihrer Zellen hat die Zeilen darunter verschluckt, wie es nach einem einzelnen Anführungszeichen geschieht. Korrigieren Sie das in der Datei.",
);
const lonely = localized(
  "Has only one filled cell, and may be a heading or a remark rather than a person.",
  "Hat nur eine gefüllte Zelle und ist vielleicht eine Überschrift oder Bemerkung, keine Person.",
);
const otherList = (row: number) =>
  localized(
    `Belongs to a second list with other headings, which begins in row ${row}. Give it a file of its own.`,
    `Gehört zu einer zweiten Liste mit anderen Überschriften, die in Zeile ${row} beginnt. Speichern Sie sie als eigene Datei.`,
  );

const caption =
  /^(?:(?:klasse|class|gruppe|group|kurs|course|jahrgang|year|grade|team|abteilung|seite|page)\b\W*\d|(?:stand|as of|erstellt|gedruckt|exportiert|created|printed|exported|generated|quelle|source|hinweis|note)(?::| (?:am|vom|on|at|by|\d))|\(?\d+ (?:rows|records|entries|people|zeilen|datensätze|einträge|personen|schüler)|(?:ende der liste|end of (?:list|report))\b|#\s|\*+ ?\p{L}|[-=_*]{3,}$|```)/iu;
/** A class or an initial above its pupils. */
const shortCaption = /^(?:\d\d? ?[a-z]|\p{Lu})$/u;
/** What stands below a list with a word or a number beside it. */
const label =
  /^[\p{L} ./]+:(?: \d+)?$|\b(?:(?:ins)?gesamt|total)$|^(?:(?:ort, )?datum|date|unterschrift|signature)\b/iu;
const rule = /^:?[-=_]{3,}:?$/;
const total =
  /^(?:(?:zwischen|gesamt)?summe|(?:ins)?gesamt|(?:grand |sub)?total|anzahl|count|sum)\b[^\p{L}]*$|^(?:summe|gesamt|total|anzahl)\b.*[:\d]/iu;

/** Sorts the rows below a header into people, and what only stands between them. */
export function studyShape(header: SheetRow, below: SheetRow[], weigh: WeighHeading) {
  const keys = header.cells.map(headingKey);
  const checkLength = lengthChecker(header, below);
  const isCaption = captionFinder(below);
  const isUsuallyFull = below.filter((row) => filledIn(row).length > 2).length > below.length / 2;
  const rows: SheetRow[] = [];
  const flaws = new Map<number, Flaw>();
  const captions: SheetRow[] = [];
  const reorderedAt: number[] = [];
  let order: number[] | undefined;
  let foreignFrom: number | undefined;

  for (const row of below) {
    const filled = filledIn(row);
    const headings = mayBeHeader(filled, header) ? row.cells.map(headingKey) : undefined;
    // Lists that were pasted together repeat their header, sometimes in another order.
    if (headings && keys.every((key, index) => (headings[index] ?? "") === key)) {
      order = foreignFrom = undefined;
    } else if (headings && isPermutation(keys, headings)) {
      [order, foreignFrom] = [keys.map((key) => headings.indexOf(key)), undefined];
      reorderedAt.push(row.number);
    } else if (isCaption(row, filled)) {
      captions.push(row);
    } else if (headings && row === below[0] && isOtherHeader(filled, weigh)) {
      // The same headings in a second language, or under their names in the database.
      captions.push(row);
    } else {
      if (headings && isOtherHeader(filled, weigh)) foreignFrom = row.number;
      const flaw = foreignFrom ? { message: otherList(foreignFrom) } : checkLength(row);
      if (flaw) flaws.set(row.number, flaw);
      else if (filled.length === 1 && isUsuallyFull)
        flaws.set(row.number, { message: lonely, isDoubt: true });
      rows.push(order ? reorder(row, order) : row);
    }
  }
  return { rows, flaws, notes: shapeNotes(captions, reorderedAt) };
}

const filledIn = ({ cells }: SheetRow) => cells.filter(Boolean);

/** Spares nearly every row of a long list the comparison with the headings. */
const mayBeHeader = (filled: string[], header: SheetRow) =>
  !filled.some((cell) => /^\d/.test(cell) && !header.cells.includes(cell));

const isPermutation = (keys: string[], headings: string[]) =>
  keys.length === headings.length &&
  new Set(keys).size === keys.length &&
  keys.every((key) => headings.includes(key));

function isOtherHeader(filled: string[], weigh: WeighHeading): boolean {
  if (filled.length < 2 || !filled.slice(0, 2).some(weigh)) return false;
  const known = new Set(filled.filter(weigh)).size;
  return known >= 2 && known > filled.length / 2;
}

function captionFinder(rows: SheetRow[]) {
  const sample = rows.slice(0, 1000).map(filledIn);
  const widest = Math.max(...sample.map(({ length }) => length));
  // Where people's rows begin with their class, a sparse one of them is still a person.
  const isOrdinary = sample.some(
    ([first = "", ...others]) => others.length > 1 && caption.test(first) && !rule.test(first),
  );

  return ({ isMerged }: SheetRow, filled: string[]): boolean => {
    const [first = "", ...others] = filled;
    if (total.test(first)) return others.every((cell) => !/\p{L}{4}/u.test(cell));
    if (filled.every((cell) => rule.test(cell))) return true;
    if (filled.length === 1 && (isMerged || caption.test(first))) return true;
    if (filled.length === 1 && widest > 2 && shortCaption.test(first)) return true;
    const isSparse = filled.length <= 2 && widest > 2;
    return isSparse && (label.test(first) || (!isOrdinary && caption.test(first)));
  };
}

function reorder(row: SheetRow, order: number[]): SheetRow {
  const { cells, values } = row;
  return {
    ...row,
    cells: [...order.map((from) => cells[from] ?? ""), ...cells.slice(order.length)],
    values: values && { ...order.map((from) => values[from]) },
  };
}

/** Only CSV has rows of a length: in a workbook a cell cannot slip into the next column. */
function lengthChecker(header: SheetRow, rows: SheetRow[]) {
  const columns = header.cells.length;
  const countOf = (wanted?: number) => rows.filter(({ width }) => width === wanted).length;
  // Some programs end every row but the header with a separator.
  const { width: headerWidth = columns } = header;
  const usual = countOf(headerWidth + 1) > rows.length / 2 ? headerWidth + 1 : headerWidth;
  const isRegular = countOf(usual) >= rows.length / 2;

  return ({ cells, width, multiline }: SheetRow): Flaw | undefined => {
    if (width === undefined) return undefined;
    if (multiline && columns > 1 && multiline.separators >= columns - 1)
      return { message: swallows };
    if (cells.length > columns) return { message: tooLong };
    if (!isRegular) return undefined;
    if (width > usual)
      return { message: tooLong, ...(cells.length < columns && { isDoubt: true }) };
    return width < columns ? { message: tooShort, isDoubt: true } : undefined;
  };
}

function shapeNotes(captions: SheetRow[], reorderedAt: number[]): Localized[] {
  const notes = reorderedAt
    .slice(0, 5)
    .map((row) =>
      localized(
        `Row ${row} repeats the headings in another order, and the rows below it are read in that order.`,
        `Zeile ${row} wiederholt die Überschriften in anderer Reihenfolge, und die Zeilen darunter werden so gelesen.`,
      ),
    );
  if (captions.length === 0) return notes;
  const named = captions
    .slice(0, 10)
    .map((row) => `${row.number} (${filledIn(row)[0]?.slice(0, 40)})`)
    .join(", ");
  const more = captions.length > 10 ? ` … (${captions.length})` : "";
  return [
    ...notes,
    localized(
      `These rows are headings, totals or footers, and are left out: ${named}${more}.`,
      `Diese Zeilen sind Überschriften, Summen oder Fußzeilen und bleiben außen vor: ${named}${more}.`,
    ),
  ];
}
