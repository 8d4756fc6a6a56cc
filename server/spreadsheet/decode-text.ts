import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { localized } from "@/protocol/content/locale";
import { Ambiguity, encodings, unreadable, type Encoding } from "./reading";

const marks: [Encoding, Buffer][] = [
  ["utf-8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf-16le", Buffer.from([0xff, 0xfe])],
  ["utf-16be", Buffer.from([0xfe, 0xff])],
];

/** What text in another code page looks like when it is read as Windows-1252. */
const signsOfAnotherCodePage = [
  /\ufffd/,
  /\p{L}[£¥§¨ª¯³¹º¼½¾¿ƒ„”†‡ˆ‰˜]\p{Ll}|[£¥¯¿]\p{Ll}{2}/u,
  /\p{Ll}[ŠŒŽŸ]|\p{L}Ÿ\p{Ll}/u,
  /[¡-ÿ]{4}/,
];

/** A letter of UTF-8, as it looks when every byte is taken for a character. */
const utf8Letter = /[\xc3-\xc5][\x80-\xbf]/;

export function decodeText(bytes: Buffer, chosen?: Encoding): { text: string; encoding: Encoding } {
  const marked = marks.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark))?.[0];
  const encoding = marked ?? chosen ?? unmarkedUtf16(bytes) ?? eightBitEncoding(bytes);
  const text = iconv.decode(bytes, encoding);
  const damage = text.search(/[\0\ufffd]/);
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
  if (utf8Letter.test(bytes.toString("latin1"))) return "utf-8";

  const text = iconv.decode(bytes, "windows-1252");
  const doubt = signsOfAnotherCodePage.map((sign) => text.search(sign)).find((at) => at >= 0);
  if (doubt === undefined) return "windows-1252";

  const start = Math.max(0, doubt - 12);
  const before = /[^\s,;"]*$/.exec(text.slice(start, doubt))?.[0].length ?? 0;
  const after = /^[^\s,;"]*/.exec(text.slice(doubt, doubt + 12))?.[0].length ?? 0;
  const word = bytes.subarray(doubt - before, doubt + after);
  const example = iconv.decode(word, "windows-1252");
  const row = lineAt(text, doubt);
  throw new Ambiguity({
    option: "encoding",
    message: `The file does not name its encoding, and "${example}" in line ${row} does not look like Windows-1252.`,
    choices: encodings
      .filter((value) => !value.startsWith("utf"))
      .map((value) => ({ value, result: iconv.decode(word, value) })),
    row,
    example,
  });
}

export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r\n|\r|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}
