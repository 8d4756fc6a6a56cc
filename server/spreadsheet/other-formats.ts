import { noSpreadsheet } from "./reading";

/** What people upload in place of a spreadsheet, by how the file begins. */
const formats: [RegExp, en: string, de: string][] = [
  [/^%PDF-/, "a PDF", "ein PDF"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, "a picture", "ein Bild"],
  [/^(?:\p{Cc}\x8b|7z\xbc\xaf|Rar!)/u, "a compressed archive", "ein gepacktes Archiv"],
  [/^\{\\rtf/, "a text document (RTF)", "ein Textdokument (RTF)"],
  [/^(?:SQLite format 3|.{4}Standard (?:Jet|ACE) DB)/s, "a database", "eine Datenbank"],
  [/^ID;P(?:WXL|CALC|SCALC)/, "a SYLK file", "eine SYLK-Datei"],
  [/^MIME-Version:/i, "a web archive (MHTML)", "ein Webarchiv (MHTML)"],
  [
    /^(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(?:!doctype html|html|head|meta|style|body|table|div)\b/is,
    "a web page (HTML)",
    "eine Webseite (HTML)",
  ],
  [/^<\?xml/, "an XML document", "ein XML-Dokument"],
  [/^(?:\[\s*)?\{\s*"[^"]*"\s*:/, "a JSON document", "ein JSON-Dokument"],
];

/** Exports from web applications are often HTML or XML under the name `.xls`. */
export function assertNoOtherFormat(bytes: Buffer): void {
  const start = bytes.toString("latin1", 0, 2000);
  const asText = start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "").trimStart();
  const found = formats.find(([sign]) => sign.test(start) || sign.test(asText));
  if (found) throw noSpreadsheet(found[1], found[2]);
}
