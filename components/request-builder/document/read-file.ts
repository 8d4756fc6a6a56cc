import { MAX_JSON_BYTES, type Reading, readJson } from "./read-json";

/** Reads an imported file. JSON is Unicode; a legacy code page is refused rather than guessed. */
export async function readFormFile(file: Blob): Promise<Reading> {
  // UTF-16 takes twice the room of the same text in UTF-8.
  if (file.size > 2 * MAX_JSON_BYTES) return { problem: { kind: "tooLarge" } };
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  return text === undefined ? { problem: { kind: "encoding" } } : readJson(text);
}

function decode(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away without a mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
