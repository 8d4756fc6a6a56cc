import { setImmediate } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { fonts } from "./fonts";

export type Pdf = PDFKit.PDFDocument;

/** PDF measures in points. */
export const mm = (millimetres: number) => (millimetres * 72) / 25.4;

export const margins = { top: mm(20), bottom: mm(15), left: mm(25), right: mm(20) };

const sheetsPerChunk = 20;

/** Draws a sheet for each item, only as fast as the reader takes the bytes. */
export async function* streamPdf<Item>(
  about: { title: string; language: string },
  items: AsyncIterable<Item> | Iterable<Item>,
  draw: (pdf: Pdf, item: Item) => void,
): AsyncGenerator<Buffer> {
  const pdf = new PDFDocument({
    size: "A4",
    margins,
    autoFirstPage: false,
    lang: about.language,
    info: { Title: about.title, Creator: "Pairline" },
  });
  pdf.registerFont("regular", fonts.regular).registerFont("bold", fonts.bold);
  const release = releaser(pdf);

  let count = 0;
  for await (const item of items) {
    draw(pdf.addPage(), item);
    if (++count % sheetsPerChunk > 0) continue;
    release();
    for (let chunk; (chunk = pdf.read() as Buffer | null);) yield chunk;
    await setImmediate();
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

interface Internals {
  _fontFamilies: Record<string, { layoutCache?: Record<string, unknown> }>;
}

const cachedWords = 5000;

/** PDFKit keeps every page's objects and every word that it has set. This lets go of both. */
function releaser(pdf: Pdf): () => void {
  const pages: PDFKit.PDFPage[] = [];
  pdf.on("pageAdded", () => pages.push(pdf.page));
  return () => {
    // All but the open page are written, and only their object numbers are still needed.
    for (const { dictionary } of pages.splice(0, pages.length - 1))
      Object.assign(dictionary, { data: {} });
    for (const font of Object.values((pdf as unknown as Internals)._fontFamilies)) {
      if (Object.keys(font.layoutCache ?? {}).length > cachedWords) {
        font.layoutCache = Object.create(null) as Record<string, unknown>;
      }
    }
  };
}
