import { setImmediate } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { fonts } from "./fonts";

export type Pdf = PDFKit.PDFDocument;

/** PDF measures in points. */
export const mm = (millimetres: number) => (millimetres * 72) / 25.4;

export const margins = { top: mm(20), bottom: mm(22), left: mm(25), right: mm(20) };

export const grey = "#555555";

const sheetsPerChunk = 20;

/** Draws a sheet for each item, only as fast as the reader takes the bytes. */
export async function* streamPdf<Item>(
  about: { title: string; language: string },
  items: AsyncIterable<Item> | Iterable<Item>,
  draw: (pdf: Pdf, item: Item) => void,
): AsyncGenerator<Buffer, void> {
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
    release();
    if (++count % sheetsPerChunk > 0) continue;
    for (let chunk; (chunk = pdf.read() as Buffer | null);) yield chunk;
    await setImmediate();
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

type Words = Record<string, unknown>;

interface Internals {
  _fontFamilies: Record<string, { layoutCache?: Words }>;
}

/**
 * PDFKit keeps every page's objects and every word that it has set. This lets go of both after each
 * sheet, while they are cheap to collect. The words of the first sheet stay, as most of them recur.
 */
function releaser(pdf: Pdf): () => void {
  const pages: PDFKit.PDFPage[] = [];
  const firstWords = new Map<object, Words>();
  pdf.on("pageAdded", () => pages.push(pdf.page));

  return () => {
    // All but the open page are written, and only their object numbers are still needed.
    for (const { dictionary } of pages.splice(0, pages.length - 1))
      Object.assign(dictionary, { data: null });
    for (const font of Object.values((pdf as unknown as Internals)._fontFamilies)) {
      if (!font.layoutCache) continue;
      const kept = firstWords.get(font) ?? font.layoutCache;
      firstWords.set(font, kept);
      font.layoutCache = Object.create(kept) as Words;
    }
  };
}
