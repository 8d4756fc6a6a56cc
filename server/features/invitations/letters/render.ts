import { compileText } from "../placeholders";
import { drawHead, folds, type Head } from "./draw-head";
import { drawQrCode } from "./draw-qr-code";
import { margins, mm, streamPdf, type Pdf } from "./stream-pdf";
import { wording, type Letter } from "./wording";

export interface Mailing {
  title: string;
  letter: Letter;
  columns: readonly string[];
  date: Date;
}

export interface Recipient {
  cells: readonly string[];
  reference?: string;
  link: string;
  pin?: string;
  expiresAt: string;
}

type Recipients = AsyncIterable<Recipient> | Iterable<Recipient>;

const codeSide = mm(38);
const linkLineLength = 72;

/** One letter for each recipient, with their code and link. It never shows the PIN. */
export function renderLetters(
  mailing: Mailing,
  recipients: Recipients,
): AsyncGenerator<Buffer, void> {
  const { title, letter, columns } = mailing;
  const { words, headFor, formatDate } = prepare(mailing);
  const textFor = compileText(letter.text, columns);

  return streamPdf({ title, language: letter.language }, recipients, (pdf, recipient) => {
    drawHead(pdf, headFor(recipient));
    pdf.text(textFor(recipient.cells).replaceAll("\r", "").replaceAll("\t", " "), { lineGap: 2 });

    const validity = words.validUntil(formatDate(new Date(recipient.expiresAt)));
    const notes = `${words.scan}\n${validity} ${recipient.pin ? words.pinFollows : ""}`;
    drawCode(pdf, recipient.link, words.code, notes);
  });
}

/** One sheet for each recipient with their PIN, well below the window, and without their code. */
export function renderPinSheets(
  mailing: Mailing,
  recipients: Recipients,
): AsyncGenerator<Buffer, void> {
  const { words, headFor } = prepare(mailing);
  const about = { title: `${mailing.title} (PIN)`, language: mailing.letter.language };

  return streamPdf(about, recipients, (pdf, recipient) => {
    drawHead(pdf, { ...headFor(recipient), subject: words.pinSubject });
    pdf.text(words.pinText, { lineGap: 2 }).moveDown(2);
    pdf
      .font("bold")
      .fontSize(28)
      .text(recipient.pin ?? "", { characterSpacing: 4 });
  });
}

function prepare({ letter, columns, date }: Mailing) {
  const words = wording[letter.language];
  const dates = new Intl.DateTimeFormat(words.locale, { dateStyle: "long" });
  const formatDate = (value: Date) => dates.format(value);
  const senderFor = compileText(letter.sender, columns);
  const addressFor = compileText(letter.address, columns);
  const subjectFor = compileText(letter.subject, columns);

  function headFor({ cells, reference }: Recipient): Head {
    const info: Head["info"] = [[words.date, formatDate(date)]];
    if (reference) info.unshift([words.reference, reference]);
    return {
      sender: senderFor(cells),
      address: addressFor(cells),
      subject: subjectFor(cells),
      info,
    };
  }
  return { words, headFor, formatDate };
}

function drawCode(pdf: Pdf, link: string, heading: string, notes: string): void {
  const top = clearOfFold(pdf, pdf.y + mm(10));
  drawQrCode(pdf, link, margins.left, top, codeSide);

  const left = margins.left + codeSide + mm(7);
  pdf.font("bold").fontSize(11).text(heading, left, top).moveDown(0.3);
  pdf.font("regular").fontSize(9.5).text(notes, { lineGap: 1.5 }).moveDown(0.6);

  // In Courier, I and l differ for whoever has to type the link.
  const linkTop = pdf.y;
  pdf.font("Courier").fontSize(7.5);
  for (let start = 0; start < link.length; start += linkLineLength) {
    pdf
      .text(link.slice(start, start + linkLineLength), left, pdf.y, { lineBreak: false })
      .moveDown(1.15);
  }
  pdf.link(left, linkTop, pdf.page.width - margins.right - left, pdf.y - linkTop, link);
}

/** A crease through a QR code makes it hard to scan, so it goes below the fold, or on a new page. */
function clearOfFold(pdf: Pdf, top: number): number {
  const fold = folds.find((y) => top - mm(3) < y && y < top + codeSide + mm(3));
  const clear = fold ? fold + mm(5) : top;
  if (clear + codeSide + mm(5) <= pdf.page.height - margins.bottom) return clear;
  pdf.addPage();
  return margins.top;
}
