import { readFileSync } from "node:fs";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { configError } from "./config-error";
import { isTree, type Tree } from "./tree";

const maxBytes = 1024 * 1024;

/** Reads JSON as editors save it: in UTF-8 or UTF-16, with comments or trailing commas. */
export function readConfigFile(path: string): Tree {
  const text = decode(readBytes(path), path);
  const errors: ParseError[] = [];
  const settings: unknown = parse(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const line = text.slice(0, error.offset).split("\n").length;
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw configError([], `${path} is not valid JSON: ${cause} in line ${line}.`);
  }
  if (!isTree(settings)) throw configError([], `${path} must hold one JSON object.`);
  return settings;
}

function readBytes(path: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${code})`;
    throw configError([], `The configuration file ${path} ${problem}.`, cause);
  }
  if (bytes.length > maxBytes) throw configError([], `${path} is larger than 1 MB.`);
  return bytes;
}

function decode(bytes: Buffer, path: string): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    // A code page cannot be told from the bytes, and a guess would silently change a password.
    throw configError([], `${path} is neither UTF-8 nor UTF-16. Save it as UTF-8.`, cause);
  }
}

/** JSON begins with an ASCII character, so UTF-16 shows even without a byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return "utf-16le";
  if (first === 0xfe || first === 0) return "utf-16be";
  return "utf-8";
}
