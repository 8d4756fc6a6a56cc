import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";

export const limits = {
  bytes: 50 * 1024 * 1024,
  rows: 100_000,
  columns: 200,
  cells: 5_000_000,
  cellLength: 50_000,
  characters: 100_000_000,
} as const;

export const encodings = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  "utf-32le",
  "windows-1252",
  "windows-1250",
  "windows-1254",
  "windows-1257",
  "macintosh",
  "cp850",
  "cp852",
  "iso-8859-2",
  "iso-8859-15",
  "windows-1251",
  "windows-1253",
] as const;
export type Encoding = (typeof encodings)[number];

export const delimiters = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" } as const;
export type Delimiter = keyof typeof delimiters;

/** Answers to what a file may leave open. Each is needed only when the reader asks for it. */
export const readingSchema = z.strictObject({
  encoding: z.enum(encodings).optional(),
  delimiter: z.enum(["comma", "semicolon", "tab", "pipe"]).optional(),
  sheet: z.string().min(1).max(100).optional(),
  headerRow: z.int().min(1).max(1_048_576).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  shortYears: z.enum(["recent", "1900s"]).optional(),
  decimalMark: z.enum(["comma", "point"]).optional(),
  shortPostcodes: z.enum(["pad", "keep"]).optional(),
});
export type Reading = z.infer<typeof readingSchema>;

export interface Question {
  /** The reading option that answers it. */
  option: keyof Reading;
  message: string;
  /** Each answer, with what the doubtful value becomes under it. */
  choices: { value: string; result?: string }[];
  row?: number;
  column?: string;
  example?: string;
}

/** The file can be read in more than one way, and only its author knows which is right. */
export class Ambiguity extends PairlineError {
  constructor(readonly question: Question) {
    const choices = question.choices.map(({ value }) => JSON.stringify(value)).join(" or ");
    super("error.pairline.spreadsheet.ambiguous", `${question.message} Set it to ${choices}.`, {
      path: ["reading", question.option],
    });
  }
}

export function unreadable(message: Localized, cause?: unknown): PairlineError {
  return new PairlineError("error.pairline.spreadsheet.unreadable", message, { cause });
}

export const hasPassword = () =>
  unreadable(
    localized(
      "The file is protected by a password. Save a copy without one.",
      "Die Datei ist durch ein Passwort geschützt. Speichern Sie eine Kopie ohne Passwort.",
    ),
  );

/** Refuses a file as what it is, such as "a PDF". */
export const noSpreadsheet = (en: string, de: string) =>
  unreadable(
    localized(
      `The file is ${en}, which Pairline does not read. Save the list from a spreadsheet program as XLSX, ODS or CSV.`,
      `Die Datei ist ${de}, und das liest Pairline nicht. Speichern Sie die Liste in einer Tabellenkalkulation als XLSX, ODS oder CSV.`,
    ),
  );

export function tooLarge(what: Localized): PairlineError {
  const message = localized(
    `The list is too large: ${what.en}. Split it into several lists.`,
    `Die Liste ist zu groß: ${what.de}. Teilen Sie sie in mehrere Listen.`,
  );
  return new PairlineError("error.pairline.spreadsheet.tooLarge", message, { status: 413 });
}

export function assertFileSize(bytes: number): void {
  if (bytes > limits.bytes)
    throw tooLarge(localized("the file has more than 50 MB", "Die Datei hat mehr als 50 MB"));
}
