import { createRequire } from "node:module";
import { dirname } from "node:path";
import jsQR from "jsqr";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

const pdfjsFolder = dirname(createRequire(import.meta.url).resolve("pdfjs-dist/package.json"));
const toMillimetres = (points: number) => (points * 25.4) / 72;

interface CanvasFactory {
  create(
    width: number,
    height: number,
  ): { canvas: HTMLCanvasElement; context: CanvasRenderingContext2D };
}

/** A PDF as its reader sees it, through PDF.js. */
export async function readPdf(bytes: Uint8Array) {
  const standardFontDataUrl = `${pdfjsFolder}/standard_fonts/`;
  const pdf = await getDocument({ data: new Uint8Array(bytes), standardFontDataUrl }).promise;

  /** Each run of text, with its place in millimetres from the top left corner. */
  async function runs(pageNumber: number) {
    const page = await pdf.getPage(pageNumber);
    const { height } = page.getViewport({ scale: 1 });
    const { items } = await page.getTextContent({ disableNormalization: true });
    return items.flatMap((item) => {
      if (!("str" in item)) return [];
      const [x = 0, y = 0] = (item.transform as number[]).slice(4);
      return {
        text: item.str,
        left: toMillimetres(x),
        right: toMillimetres(x + item.width),
        baseline: toMillimetres(height - y),
      };
    });
  }

  return {
    pageCount: pdf.numPages,
    runs,
    /** Without white space, as lines may break anywhere. */
    text: async (page: number) =>
      (await runs(page))
        .map(({ text }) => text)
        .join("")
        .replace(/\s/g, ""),

    /** Renders a page, and scans the picture as a camera would. */
    async scan(pageNumber: number): Promise<string | undefined> {
      const page = await pdf.getPage(pageNumber);
      const viewport = page.getViewport({ scale: 2 });
      const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
      const { canvas, context } = (pdf.canvasFactory as CanvasFactory).create(width, height);
      await page.render({ canvas, viewport }).promise;
      return jsQR(context.getImageData(0, 0, width, height).data, width, height)?.data;
    },
  };
}
