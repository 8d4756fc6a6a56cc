import { grey, margins, mm, type Pdf } from "./stream-pdf";

/** DIN 5008, form B: the part of the sheet that a DL or C6/5 envelope shows in its window. */
const addressField = {
  left: mm(25),
  width: mm(80),
  senderTop: mm(58),
  top: mm(62.7),
  height: mm(27.3),
};
const infoBlock = { left: mm(125), top: mm(50), width: mm(65) };
export const folds = [mm(105), mm(210)];
const subjectTop = mm(100);

const letterhead = { top: mm(15), height: mm(20), nameWidth: mm(105), logoWidth: mm(55) };
const footerBox = { top: mm(284), height: mm(8) };

export interface Head {
  /** The organisation's. */
  name: string | null;
  logoUrl?: string;
  footer: string[];
  sender: string;
  address: string;
  /** Labels with their values, such as the date. */
  info: [string, string][];
  subject: string;
}

/** Draws everything down to the subject, and leaves the cursor where the text begins. */
export function drawHead(pdf: Pdf, head: Head): void {
  const { sender, address, info, subject } = head;
  drawLetterhead(pdf, head);
  for (const y of folds) pdf.moveTo(mm(5), y).lineTo(mm(9), y);
  pdf.lineWidth(0.3).stroke("black");

  pdf.font("regular");
  const { left, width, senderTop, top, height } = addressField;
  drawFitted(pdf, lines(sender).join(" · "), 7, {
    left,
    width,
    top: senderTop,
    height: top - senderTop,
  });
  drawFitted(pdf, lines(address).join("\n"), 11, { left, width, top, height });

  pdf.y = infoBlock.top;
  for (const [label, value] of info) {
    pdf.fontSize(7).text(label, infoBlock.left);
    pdf
      .fontSize(10)
      .text(value, { width: infoBlock.width, height: mm(9), ellipsis: true })
      .moveDown(0.6);
  }
  pdf.font("bold").fontSize(11).text(subject, margins.left, subjectTop).moveDown(1.5);
  pdf.font("regular");
}

function drawLetterhead(pdf: Pdf, { name, logoUrl, footer }: Head): void {
  const { top, height, nameWidth, logoWidth } = letterhead;
  const { left } = margins;
  const right = pdf.page.width - margins.right;
  if (logoUrl)
    pdf.image(logoUrl, right - logoWidth, top, {
      fit: [logoWidth, height],
      align: "right",
      valign: "center",
    });
  if (name) {
    const own = Math.min(
      height,
      pdf.font("bold").fontSize(16).heightOfString(name, { width: nameWidth }),
    );
    drawFitted(pdf, name, 16, { left, top: top + (height - own) / 2, width: nameWidth, height });
    const rule = top + height + mm(4);
    pdf.moveTo(left, rule).lineTo(right, rule).lineWidth(0.5).stroke("#8a8a8a");
  }
  pdf.font("regular").fillColor(grey);
  drawFitted(pdf, footer.join("\n"), 7.5, { left, width: right - left, ...footerBox });
  pdf.fillColor("black");
}

/** An empty cell leaves no empty line and no double space in an address. */
function lines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim())
    .filter(Boolean);
}

const smallestSize = 5;

/** Long lines wrap, and the type shrinks until they fit. Nothing is drawn outside the box. */
function drawFitted(
  pdf: Pdf,
  text: string,
  size: number,
  box: Record<"left" | "top" | "width" | "height", number>,
) {
  const { left, top, width, height } = box;
  while (pdf.fontSize(size).heightOfString(text, { width }) > height && size > smallestSize)
    size -= 0.5;
  pdf.text(text, left, top, { width, height, ellipsis: true });
}
