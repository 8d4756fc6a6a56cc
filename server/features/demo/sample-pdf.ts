import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

/** A PDF of one line. Its built-in font has no letters beyond Latin-1. */
export function samplePdf(about: string) {
  const pdf = new PDFDocument();
  pdf.text(`Sample data: ${about.replaceAll("ı", "i")}.`).end();
  return buffer(pdf);
}
