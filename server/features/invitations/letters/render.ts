import { countryName } from "@/protocol/content/format-value";
import { readCountry } from "@/server/spreadsheet/read-choice";
import type { Surroundings } from "../../email/outbox";
import type { Logo } from "../../organisation/profile";
import { dayAt } from "../expiry";
import { compileText } from "../placeholders";
import { drawCode } from "./draw-code";
import { drawHead, type Head } from "./draw-head";
import { answerBy, formatDay, letterFrame, signed } from "./frame";
import { streamPdf } from "./stream-pdf";
import { wording, type Letter } from "./wording";

export interface Mailing extends Surroundings {
  title: string;
  letter: Letter;
  columns: readonly string[];
  hasPin: boolean;
  logo?: Logo | null;
  date: Date;
  timeZone?: string;
}

export interface Recipient {
  cells: readonly string[];
  reference?: string;
  link: string;
  pin?: string;
  expiresAt: string;
}

type Recipients = AsyncIterable<Recipient> | Iterable<Recipient>;

/** One letter for each recipient, with their code and link. It never shows the PIN. */
export function renderLetters(
  mailing: Mailing,
  recipients: Recipients,
): AsyncGenerator<Buffer, void> {
  const { title, letter, columns, organisation, timeZone, date: now } = mailing;
  const { language } = letter;
  const { frame, headFor } = prepare(mailing);
  const textFor = compileText(signed(letter, organisation), columns);

  return streamPdf({ title, language }, recipients, (pdf, recipient) => {
    drawHead(pdf, headFor(recipient));
    pdf.text(textFor(recipient.cells).replaceAll("\r", "").replaceAll("\t", " "), { lineGap: 2 });
    const deadline = answerBy(new Date(recipient.expiresAt), { language, timeZone, now });
    drawCode(pdf, frame, recipient.link, deadline);
  });
}

/** One sheet for each recipient with their PIN, well below the window, and without their code. */
export function renderPinSheets(
  mailing: Mailing,
  recipients: Recipients,
): AsyncGenerator<Buffer, void> {
  const { language } = mailing.letter;
  const words = wording[language];
  const { frame, headFor } = prepare(mailing);

  return streamPdf({ title: `${mailing.title} (PIN)`, language }, recipients, (pdf, recipient) => {
    drawHead(pdf, { ...headFor(recipient), subject: words.pinSubject });
    pdf.text(`${words.pinText}\n\n${frame.help}`, { lineGap: 2 }).moveDown(2);
    pdf
      .font("bold")
      .fontSize(28)
      .text(recipient.pin ?? "", { characterSpacing: 4 });
  });
}

function prepare(mailing: Mailing) {
  const { letter, columns, logo, date, timeZone } = mailing;
  const { language } = letter;
  const frame = letterFrame({ ...mailing, language });
  const senderFor = compileText(letter.sender, columns);
  const addressFor = compileText(letter.address, columns);
  const subjectFor = compileText(letter.subject, columns);
  const today = formatDay(dayAt(date.getTime(), timeZone), language);
  // PDFKit embeds a picture once if it is named by a text, and on every page if it is given as bytes.
  const logoUrl = logo
    ? `data:${logo.mimetype};base64,${logo.content.toString("base64")}`
    : undefined;

  /** The post reads a country's name, not its code. */
  const spellCountry = (address: string) =>
    address.replace(/(?<=\n)[A-Z]{1,3}$/, (code) => {
      const country = readCountry(code);
      return country ? countryName(country, language) : code;
    });

  function headFor({ cells, reference }: Recipient): Head {
    const info: Head["info"] = [[frame.date, today]];
    if (reference) info.unshift([frame.reference, reference]);
    return {
      name: frame.name,
      logoUrl,
      footer: frame.footer,
      sender: senderFor(cells) || frame.returnAddress,
      address: spellCountry(addressFor(cells)),
      subject: subjectFor(cells),
      info,
    };
  }
  return { frame, headFor };
}
