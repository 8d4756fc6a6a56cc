import { createReadStream } from "node:fs";
import { parse as parseJson, printParseErrorCode, type ParseError } from "jsonc-parser";
import { PairlineError } from "@/protocol/content/errors";
import { isJson, type Json } from "@/server/features/invitations/plan/json";
import { decodeText, lineAt } from "@/server/spreadsheet/decode-text";
import { limits } from "@/server/spreadsheet/reading";

const maxJsonMegabytes = 2;

const unusable = (flag: string, message: string, cause?: unknown) =>
  new PairlineError("error.pairline.cli.unusableFile", message, { path: [flag], cause });

/** Reads no more than the limit, so that a huge file is refused at once and a pipe works too. */
export async function readInput(
  flag: string,
  path: string,
  maxBytes: number = limits.bytes,
): Promise<Buffer> {
  const chunks = await createReadStream(path, { end: maxBytes })
    .toArray()
    .catch((cause: NodeJS.ErrnoException) => {
      const reason = cause.code === "ENOENT" ? "does not exist" : `cannot be read (${cause.code})`;
      throw unusable(flag, `${path} ${reason}.`, cause);
    });
  const bytes = Buffer.concat(chunks as Buffer[]);
  if (bytes.length > maxBytes)
    throw unusable(flag, `${path} is too large: it has more than ${maxBytes / 2 ** 20} MB.`);
  return bytes;
}

/** JSON as editors save it: in any of the usual encodings, and with comments or trailing commas. */
export async function readJsonInput(flag: string, path: string): Promise<Json> {
  const bytes = await readInput(flag, path, maxJsonMegabytes * 2 ** 20);
  const text = decode(flag, path, bytes);
  const errors: ParseError[] = [];
  const json: unknown = parseJson(text, errors, { allowTrailingComma: true });

  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw unusable(
      flag,
      `${path} is not valid JSON: ${cause} in line ${lineAt(text, error.offset)}.`,
    );
  }
  if (!isJson(json) || Array.isArray(json))
    throw unusable(flag, `${path} has to hold one JSON object.`);
  return json;
}

function decode(flag: string, path: string, bytes: Buffer): string {
  try {
    return decodeText(bytes).text;
  } catch (cause) {
    throw unusable(
      flag,
      `${path} is not UTF-8, UTF-16 or Windows-1252 text. Save it as UTF-8.`,
      cause,
    );
  }
}
