import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";
import { quote } from "@/protocol/content/nearest";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";

const MEBIBYTE = 2 ** 20;

export const uploadLimits = {
  zipBytes: 50 * MEBIBYTE,
  unpackedBytes: 200 * MEBIBYTE,
  entries: 25_000,
};

export interface UploadedDocument {
  filename: string;
  size: number;
  read(): Promise<Buffer>;
}

const openZip = promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer);
const utf8 = new TextDecoder("utf-8", { fatal: true });
/** What macOS and Windows put into an archive by themselves. */
const LITTER = /(?:^|\/)(?:__MACOSX\/|\.[^/]*$|Thumbs\.db$|desktop\.ini$)|\/$/i;

export function badUpload(message: Localized, status = 400): PairlineError {
  return new PairlineError("error.pairline.sendings.badUpload", message, {
    path: ["file"],
    status,
  });
}

/** The PDFs of an upload, which is one of them or a ZIP. Each is unpacked only when it is read. */
export async function readUpload(name: string, bytes: Buffer): Promise<UploadedDocument[]> {
  const isZip = bytes.subarray(0, 2).toString() === "PK" && !/\.pdf$/i.test(name);
  const found = isZip
    ? await unzip(bytes).catch(refuseDamaged)
    : [{ filename: name, size: bytes.length, read: () => Promise.resolve(bytes) }];
  if (found.length === 0)
    throw badUpload(
      localized("The ZIP holds no document.", "Die ZIP-Datei enthält kein Dokument."),
    );
  return found.map(checked);
}

function checked(document: UploadedDocument): UploadedDocument {
  const filename = document.filename
    .replace(/^.*[/\\]/s, "")
    .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, "")
    .normalize("NFC");
  const shown = quote(filename);
  const notPdf = () => badUpload(localized(`${shown} is no PDF.`, `${shown} ist kein PDF.`));

  if (!/\.pdf$/i.test(filename)) throw notPdf();
  if (filename.length > 200) {
    throw badUpload(
      localized(
        `The name ${shown} has more than 200 characters.`,
        `Der Name ${shown} hat mehr als 200 Zeichen.`,
      ),
    );
  }
  if (document.size > MAX_FILE_BYTES) {
    const limit = `${MAX_FILE_BYTES / MEBIBYTE} MB`;
    throw badUpload(
      localized(`${shown} is larger than ${limit}.`, `${shown} ist größer als ${limit}.`),
      413,
    );
  }
  async function read() {
    const content = await document.read().catch(refuseDamaged);
    if (!content.subarray(0, 1024).includes("%PDF-")) throw notPdf();
    return content;
  }
  return { filename, size: document.size, read };
}

async function unzip(bytes: Buffer): Promise<UploadedDocument[]> {
  const zip = await openZip(bytes, { lazyEntries: true, decodeStrings: false });
  if (zip.entryCount > uploadLimits.entries) {
    throw badUpload(
      localized(
        "The ZIP has more than 25,000 entries.",
        "Die ZIP-Datei hat mehr als 25.000 Einträge.",
      ),
      413,
    );
  }
  const entries = await listZipEntries(zip);
  // yauzl stops at an entry that outgrows its declared size, so the declared sizes can be trusted.
  if (
    entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > uploadLimits.unpackedBytes
  ) {
    throw badUpload(
      localized(
        "The ZIP unpacks to more than 200 MB. Split it, and upload the parts one after the other.",
        "Die ZIP-Datei hat entpackt mehr als 200 MB. Teilen Sie sie, und laden Sie die Teile nacheinander hoch.",
      ),
      413,
    );
  }
  const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  return entries
    .map((entry) => ({
      filename: nameOf(entry),
      size: entry.uncompressedSize,
      read: async () => buffer(await open(entry)),
    }))
    .filter(({ filename }) => !LITTER.test(filename));
}

/** macOS writes names in UTF-8 without saying so, and Windows in code page 437. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  try {
    return utf8.decode(fileNameRaw).replaceAll("\\", "/");
  } catch {
    return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  }
}

function listZipEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on("entry", (entry: Entry) => (entries.push(entry), zip.readEntry()));
    zip.on("end", () => resolve(entries)).on("error", reject);
    zip.readEntry();
  });
}

function refuseDamaged(error: unknown): never {
  if (error instanceof PairlineError) throw error;
  throw badUpload(
    localized(
      "The ZIP is damaged, or protected by a password.",
      "Die ZIP-Datei ist beschädigt oder durch ein Passwort geschützt.",
    ),
  );
}
