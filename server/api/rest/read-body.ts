import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { jsonSchema } from "@/protocol/content/primitives";
import { parse } from "@/protocol/content/parse";

const MEBIBYTE = 1024 * 1024;
const MAX_JSON_BYTES = 2 * MEBIBYTE;

/** The body as JSON, or `{}` if there is none. `curl -d` and PowerShell mislabel it, so any type is tried. */
export async function readJson(request: Request): Promise<unknown> {
  const bytes = await readBytes(request, MAX_JSON_BYTES, "A JSON body may have at most 2 MB.");
  const type = request.headers.get("content-type") ?? "";
  const text = decodeText(bytes, /charset="?([\w-]+)/i.exec(type)?.[1]).trim();
  if (text === "") return {};
  if (type.startsWith("application/x-www-form-urlencoded") && /^\w+=/.test(text)) {
    return Object.fromEntries(new URLSearchParams(text));
  }
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (cause) {
    throw invalidJson(`The body is not valid JSON: ${(cause as Error).message}.`);
  }
  // This refuses deep nesting before anything else walks the body.
  return parse(jsonSchema, body);
}

/** The fields of a multipart body. One that is repeated, or named `name[]`, becomes an array. */
export async function readMultipart(
  request: Request,
  maxFileBytes: number,
): Promise<Record<string, unknown>> {
  const limit = `A file may have at most ${maxFileBytes / MEBIBYTE} MB.`;
  const bytes = await readBytes(request, maxFileBytes + MEBIBYTE, limit);
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  const message = 'The body has to be multipart/form-data, with the file in the field "file".';
  if (!/^multipart\//i.test(headers["content-type"])) throw invalidValue(["file"], message);
  const form = await new Response(bytes, { headers }).formData().catch((cause: unknown) => {
    throw new PairlineError("error.pairline.http.invalidMultipart", message, { cause });
  });
  const fields = new Map<string, FormDataEntryValue[]>();
  for (const [key, value] of form) {
    if (typeof value !== "string" && value.size > maxFileBytes) throw tooLarge(limit);
    const name = key.replace(/\[\d*\]$/, "");
    fields
      .set(name, fields.get(name) ?? [])
      .get(name)
      ?.push(value);
  }
  return Object.fromEntries(
    [...fields].map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
  );
}

async function readBytes(request: Request, maxBytes: number, limit: string) {
  const length = request.headers.get("content-length");
  if (Number(length) > maxBytes) throw tooLarge(limit);
  // Node takes no more than the stated length, so such a body needs no stream to count it.
  if (length && !request.headers.has("content-encoding"))
    return Buffer.from(await request.arrayBuffer().catch(unreadable));

  const reader = request.body && inflate(request.body, request.headers).getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(unreadable);
    if (!value) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge(limit);
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}

function inflate(body: NonNullable<Request["body"]>, headers: Headers): ReadableStream<Uint8Array> {
  const encoding = headers.get("content-encoding")?.toLowerCase() ?? "identity";
  if (encoding === "identity") return body;
  if (encoding === "gzip" || encoding === "deflate") {
    return body.pipeThrough(new DecompressionStream(encoding));
  }
  const message = "The Content-Encoding has to be gzip or deflate.";
  throw new PairlineError("error.pairline.http.unreadableBody", message, { status: 415 });
}

/** A byte-order mark goes before the declared charset. Bytes that fit neither are never guessed at. */
function decodeText(bytes: Buffer, charset = "utf-8"): string {
  const marks: Record<string, string> = { efbb: "utf-8", fffe: "utf-16le", feff: "utf-16be" };
  const encoding = marks[bytes.subarray(0, 2).toString("hex")] ?? charset;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw invalidJson(
      `The body is not valid ${encoding.toUpperCase()}. Send it as UTF-8, or name its charset in Content-Type.`,
    );
  }
}

function unreadable(cause: unknown): never {
  const message = "The body was cut off, or does not fit its Content-Encoding.";
  throw new PairlineError("error.pairline.http.unreadableBody", message, { cause });
}

function invalidJson(message: string): PairlineError {
  return new PairlineError("error.connector.validation.invalidJsonInPayload", message);
}

function tooLarge(limit: string): PairlineError {
  return new PairlineError("error.pairline.http.payloadTooLarge", limit, { status: 413 });
}
