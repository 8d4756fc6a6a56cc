import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { localized } from "@/protocol/content/locale";
import { guessCodePage } from "./guess-code-page";
import { unreadable, type Encoding } from "./reading";

const marks: [Encoding, Buffer][] = [
  ["utf-8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf-32le", Buffer.from([0xff, 0xfe, 0, 0])],
  ["utf-16le", Buffer.from([0xff, 0xfe])],
  ["utf-16be", Buffer.from([0xfe, 0xff])],
];

/** A letter of UTF-8, as it looks when every byte is taken for a character. */
const utf8Letter = /[\xc3-\xc5][\x80-\xbf]/g;

export function decodeText(bytes: Buffer, chosen?: Encoding): { text: string; encoding: Encoding } {
  const marked = marks.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark))?.[0];
  const encoding = marked ?? chosen ?? unmarkedUtf16(bytes) ?? eightBitEncoding(bytes);
  // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
  const text = withoutPadding(iconv.decode(bytes, encoding));
  // A replacement sign that is itself valid UTF-8 is older damage, and concerns only its cell.
  const damage = text.search(encoding === "utf-8" && isUtf8(bytes) ? /\0/ : /[\0\ufffd]/);
  if (damage >= 0) {
    const line = lineAt(text, damage);
    throw unreadable(
      localized(
        `Line ${line} holds bytes that are not ${encoding} text. Save the file again as UTF-8.`,
        `Zeile ${line} enthält Bytes, die kein Text in ${encoding} sind. Speichern Sie die Datei noch einmal als UTF-8.`,
      ),
    );
  }
  return { text, encoding };
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  return text.slice(0, end);
}

/** Latin text in UTF-16 has a zero in nearly every second byte. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const start = bytes.subarray(0, 1000);
  const isMostlyZero = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (isMostlyZero(1)) return "utf-16le";
  return isMostlyZero(0) ? "utf-16be" : undefined;
}

function eightBitEncoding(bytes: Buffer): Encoding {
  // With a zero byte it is no text at all, which the caller then says.
  if (isUtf8(bytes) || bytes.includes(0)) return "utf-8";
  const latin1 = bytes.toString("latin1");
  return isMostlyUtf8(latin1) ? "utf-8" : guessCodePage(latin1, (offset) => lineAt(latin1, offset));
}

/** Other code pages have such pairs by chance, as Cyrillic does, but among many other bytes. */
function isMostlyUtf8(latin1: string): boolean {
  const sample = latin1.slice(0, 1_000_000);
  const pairs = sample.match(utf8Letter)?.length ?? 0;
  return pairs > 0 && pairs * 20 > (sample.match(/[\x80-\xff]/g)?.length ?? 0);
}

export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r\n|\r|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}
