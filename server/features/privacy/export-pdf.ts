import PDFDocument from "pdfkit";
import { withoutDirectionControls } from "@/protocol/content/direction-controls";
import { localized, type Locale } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import { fonts, unprintableIn } from "../invitations/letters/fonts";
import { getOrganisation } from "../organisation/profile";
import type { Line, Person } from "../personal-data/declare";
import { dateText } from "../personal-data/words";
import { exportedTables, presentRow, type ExportedTable } from "./export-json";
import { withEarlierWallets } from "./person";
import { rowsOf, type PersonalRow } from "./rows";

const words = {
  title: localized("Your personal data", "Ihre personenbezogenen Daten"),
  about: localized("About", "Betrifft"),
  heldBy: localized("Held by", "Gespeichert von"),
  date: localized("As of", "Stand"),
  address: localized("Your enmeshed address", "Ihre enmeshed-Adresse"),
  cut: localized("… (the rest is in the JSON file)", "… (der Rest steht in der JSON-Datei)"),
  json: localized(
    "The same data is available as a JSON file for programs, with all technical details and a log of what happened when.",
    "Dieselben Daten gibt es als JSON-Datei für Programme, mit allen technischen Einzelheiten und einem Protokoll der Vorgänge.",
  ),
};

/** About eight pages. Setting type takes far more memory than the text itself. */
const MAX_TEXT_LENGTH = 20_000;
const MARGIN = 60;
const LABEL_WIDTH = 150;
const GAP = 14;
const GREY = "#555555";

type Pdf = PDFKit.PDFDocument;

/** Everything that we hold about a person, for them to read. It is drawn as fast as it is taken. */
export async function* exportAsPdf(
  scope: ReadContext,
  person: Person,
  { name, locale }: { name: string | null; locale: Locale },
): AsyncGenerator<Buffer, void> {
  const title = words.title[locale];
  const pdf = new PDFDocument({
    size: "A4",
    margin: MARGIN,
    lang: locale,
    info: { Title: title, Creator: "Pairline" },
    fontLayoutCache: false,
  });
  pdf.registerFont("regular", fonts.regular).registerFont("bold", fonts.bold);

  pdf.font("bold").fontSize(20).text(title).moveDown(0.6);
  drawEntry(pdf, locale, [
    [words.about[locale], name ?? ""],
    [words.heldBy[locale], (await getOrganisation(scope)).name || scope.identity.address],
    [words.date[locale], dateText(scope.now(), locale)],
    [words.address[locale], person.address],
  ]);
  pdf.fillColor(GREY).text(words.json[locale], MARGIN, pdf.y + 6);

  const wallets = await withEarlierWallets(scope, person);
  for (const table of exportedTables) {
    let hasHeading = false;
    for await (const row of rowsOf(scope.db, table, wallets)) {
      const lines = await describe(scope, table, row, person, locale);
      if (lines.length === 0) continue;
      if (!hasHeading) drawHeading(pdf, table.export.title[locale]);
      hasHeading = true;
      drawEntry(pdf, locale, lines);
      for (let chunk; (chunk = pdf.read() as Buffer | null);) yield chunk;
    }
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

async function describe(
  scope: ReadContext,
  table: ExportedTable,
  row: PersonalRow,
  person: Person,
  locale: Locale,
): Promise<Line[]> {
  if (table.export.describe) return table.export.describe(row, locale, scope);
  const spell = (value: unknown): string => {
    if (value instanceof Date) return dateText(value, locale);
    return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  };
  const entry = Object((await presentRow(scope, table, row, person)) ?? {}) as object;
  return [["", Object.values(entry).map(spell).filter(Boolean).join(" · ")]];
}

function drawHeading(pdf: Pdf, heading: string): void {
  makeRoom(pdf, 80);
  pdf
    .font("bold")
    .fontSize(13)
    .fillColor("black")
    .text(heading, MARGIN, pdf.y + 20);
  const y = pdf.y + 3;
  pdf
    .moveTo(MARGIN, y)
    .lineTo(pdf.page.width - MARGIN, y)
    .lineWidth(0.5)
    .stroke("#bbbbbb");
  pdf.y = y + 7;
}

/** A short label stands beside its text, and a long one, such as a consent's wording, above it. */
function drawEntry(pdf: Pdf, locale: Locale, lines: Line[]): void {
  const width = pdf.page.width - 2 * MARGIN;
  pdf.font("regular").fontSize(10);
  for (const line of lines.filter(([, text]) => text !== "")) {
    const [label = "", text = ""] = line.map((part) => printable(part, locale));
    makeRoom(pdf, 30);
    const isBeside =
      label.length < 100 && !label.includes("\n") && pdf.widthOfString(label) <= LABEL_WIDTH;
    const top = pdf.y;
    if (label) pdf.fillColor(GREY).text(label, MARGIN, top, { width });
    const indent = label ? LABEL_WIDTH + GAP : 0;
    pdf
      .fillColor("black")
      .text(text, MARGIN + indent, isBeside ? top : pdf.y + 2, { width: width - indent });
    pdf.y += 3;
  }
  if (lines.length > 1) pdf.y += 8;
}

function makeRoom(pdf: Pdf, height: number): void {
  if (pdf.y + height > pdf.page.height - MARGIN) pdf.addPage();
}

/** A character that the font lacks is spelt as its code point, so that nothing is lost unseen. */
function printable(text: string, locale: Locale): string {
  const shown =
    text.length > MAX_TEXT_LENGTH ? text.slice(0, MAX_TEXT_LENGTH) + words.cut[locale] : text;
  return (
    withoutDirectionControls(shown)
      .replace(/[^\S\n]/g, " ")
      .replace(/[^ -~\n]/gu, (character) =>
        unprintableIn(character)
          ? `[U+${character.codePointAt(0)?.toString(16).toUpperCase()}]`
          : character,
      )
      // PDFKit takes quadratic time to break a long word.
      .replace(/\S{200}(?=\S)/gu, "$& ")
  );
}
