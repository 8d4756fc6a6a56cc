import { promisify } from "node:util";
import { SaxesParser } from "saxes";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { localized } from "@/protocol/content/locale";
import { hasPassword, limits, tooLarge, unreadable } from "../reading";

/** Receives elements by their name without its namespace prefix, which differs between programs. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Streams one XML part of a workbook through a visitor. A missing part is an empty one. */
export type VisitPart = (path: string, visitor: XmlVisitor) => Promise<void>;

const maxParts = 10_000;
const maxDepth = 100;
const openZip = promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer);
const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** XLSX and ODS are ZIP archives of XML parts. */
export interface Archive {
  /** In lower case. */
  paths: string[];
  visit: VisitPart;
}

export async function openArchive(bytes: Buffer): Promise<Archive> {
  const zip = await openZip(bytes, { lazyEntries: true });
  if (zip.entryCount > maxParts)
    throw tooLarge(
      localized(
        "the workbook has more than 10,000 parts",
        "Die Arbeitsmappe hat mehr als 10.000 Teile",
      ),
    );
  const entries = await listEntries(zip);

  // yauzl stops at a part that outgrows its declared size, so the declared sizes can be trusted.
  const unpackedSize = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (unpackedSize > limits.bytes)
    throw tooLarge(
      localized(
        "the workbook unpacks to more than 50 MB",
        "Die Arbeitsmappe hat entpackt mehr als 50 MB",
      ),
    );
  const unread = new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));

  if (entries.some((entry) => entry.isEncrypted())) throw hasPassword();

  const visit: VisitPart = async (path, visitor) => {
    const entry = unread.get(path.toLowerCase());
    // Each part is unpacked once, however many sheets point to it, or the limit would not hold.
    if (!entry || !unread.delete(path.toLowerCase())) return;
    const stream = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(
      entry,
    );
    const decoder = new TextDecoder();
    const parser = xmlParser(visitor);
    for await (const chunk of stream)
      parser.write(decoder.decode(chunk as Buffer, { stream: true }));
    parser.close();
  };
  return { paths: [...unread.keys()], visit };
}

function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on("entry", (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.on("end", () => resolve(entries)).on("error", reject);
    zip.readEntry();
  });
}

function xmlParser(visitor: XmlVisitor): SaxesParser {
  const parser = new SaxesParser();
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > maxDepth)
      throw unreadable(
        localized(
          "The workbook is nested too deeply.",
          "Die Arbeitsmappe ist zu tief verschachtelt.",
        ),
      );
    visitor.open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  return parser;
}
