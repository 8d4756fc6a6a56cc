import { folds } from "./draw-head";
import { drawQrCode } from "./draw-qr-code";
import type { Frame } from "./frame";
import { grey, margins, mm, type Pdf } from "./stream-pdf";

const codeSide = mm(38);
/** Four modules of white on every side are what a scanner needs. */
const padding = mm(5);
const boxHeight = codeSide + 2 * padding;
/** The link and the help line below the box. */
const tailHeight = mm(26);
const lowestLine = mm(283);
const linkLineLength = 100;

/** The QR code with the three steps beside it, and below them the link and where to get help. */
export function drawCode(pdf: Pdf, frame: Frame, link: string, deadline: string): void {
  const top = clearOfFold(pdf, pdf.y + mm(6));
  const width = pdf.page.width - margins.left - margins.right;
  // The place is chosen, so no line may start a page of its own.
  pdf.page.margins = { ...margins, bottom: 0 };
  pdf.roundedRect(margins.left, top, width, boxHeight, mm(2)).lineWidth(0.5).stroke("#8a8a8a");
  drawQrCode(pdf, link, margins.left + padding, top + padding, codeSide);

  const left = margins.left + codeSide + 2 * padding + mm(1);
  const textWidth = margins.left + width - padding - left - mm(6);
  pdf
    .font("bold")
    .fontSize(11)
    .text(frame.heading, left, top + padding - 2)
    .moveDown(0.4);
  pdf.fontSize(9.5);
  for (const [index, step] of frame.steps.entries()) {
    const { y } = pdf;
    pdf.font("bold").text(`${index + 1}.`, left, y, { lineBreak: false });
    pdf
      .font("regular")
      .text(step, left + mm(6), y, { width: textWidth, lineGap: 1 })
      .moveDown(0.3);
  }
  pdf.font("bold").text(deadline, left, top + padding + codeSide - 9, { lineBreak: false });

  const notes = [frame.personal, frame.pin, frame.help].filter(Boolean).join(" ");
  pdf
    .font("regular")
    .text(notes, margins.left, top + boxHeight + mm(4), { width, lineGap: 1.5 })
    .moveDown(0.5);
  pdf.fontSize(8).fillColor(grey).text(frame.typeLink).moveDown(0.2).fillColor("black");

  // In Courier, I and l differ for whoever has to type the link.
  const linkTop = pdf.y;
  pdf.font("Courier").fontSize(7.5);
  for (let start = 0; start < link.length; start += linkLineLength) {
    pdf
      .text(link.slice(start, start + linkLineLength), margins.left, pdf.y, { lineBreak: false })
      .moveDown(1.15);
  }
  pdf.link(margins.left, linkTop, width, pdf.y - linkTop, link);
}

/** A crease through a QR code makes it hard to scan, so it goes below the fold, or on a new page. */
function clearOfFold(pdf: Pdf, top: number): number {
  const fold = folds.find((y) => top + mm(2) < y && y < top + boxHeight - mm(2));
  const clear = fold ? fold - mm(2) : top;
  if (clear + boxHeight + tailHeight <= lowestLine) return clear;
  pdf.addPage();
  return margins.top;
}
