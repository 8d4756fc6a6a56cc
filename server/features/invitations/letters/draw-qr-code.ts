import { create } from "qrcode";
import type { Pdf } from "./stream-pdf";

/** Draws the code as one path, which is sharp at any resolution and has no seams between its runs. */
export function drawQrCode(pdf: Pdf, text: string, x: number, y: number, side: number): void {
  // Most of a link is a random key, so one mask is as good as another, and trying all eight is slow.
  const data = [{ data: Buffer.from(text), mode: "byte" as const }];
  const { modules } = create(data, { errorCorrectionLevel: "M", maskPattern: 2 });
  const runs: string[] = [];
  for (let row = 0; row < modules.size; row++) {
    for (let column = 0; column < modules.size; column++) {
      const start = column;
      while (column < modules.size && modules.get(row, column)) column++;
      if (column > start) runs.push(`${start} ${row} ${column - start} 1 re`);
    }
  }
  pdf
    .save()
    .translate(x, y)
    .scale(side / modules.size);
  pdf.addContent(runs.join("\n")).fill("black").restore();
}
