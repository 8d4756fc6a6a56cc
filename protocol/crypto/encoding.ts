import { primitives } from "#primitives";
import { z } from "zod";
import { formatPath, PairlineError } from "@/protocol/content/errors";

export type { Bytes } from "./platform/primitives";

export const { toBase64Url, fromBase64: fromBase64Url, toUtf8, fromUtf8 } = primitives;

/** Padded standard base64, which only a password's hash and salt travel in. */
export function toBase64(bytes: Uint8Array): string {
  const digits = toBase64Url(bytes).replaceAll("-", "+").replaceAll("_", "/");
  return digits.padEnd(Math.ceil(digits.length / 4) * 4, "=");
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Decoding skips characters that it does not know, so foreign text is checked first. Padding is refused. */
export function isBase64Url(text: string): boolean {
  return text.length % 4 !== 1 && !/[^\w-]/.test(text);
}

export const base64Url = z.string().refine(isBase64Url, "expected base64url without padding");

export function base64UrlOf(bytes: number) {
  return base64Url.length(Math.ceil((bytes * 4) / 3), `expected ${bytes} bytes`);
}

/** The form of every opaque Backbone field: JSON text in base64url. */
export function pack(value: unknown): string {
  return toBase64Url(toUtf8(JSON.stringify(value)));
}

export function unpack<T>(schema: z.ZodType<T>, packed: string, subject: string): T {
  if (!isBase64Url(packed)) throw malformed(subject, "it is not base64url");
  return parseJson(schema, fromBase64Url(packed), subject);
}

/** Reads JSON that someone else wrote. `subject` names it in errors, for example "Message". */
export function parseJson<T>(schema: z.ZodType<T>, json: string | Uint8Array, subject: string): T {
  let value: unknown;
  try {
    value = JSON.parse(typeof json === "string" ? json : fromUtf8(json));
  } catch {
    // The SyntaxError quotes the text, which may be personal, so it is not kept as the cause.
    throw malformed(subject, "it is not JSON");
  }
  return parseValue(schema, value, subject);
}

export function parseValue<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw malformed(subject, describeIssue(result.error));
}

/** The first thing that is wrong, with its field in front. */
export function describeIssue({ issues: [issue] }: z.ZodError): string {
  const path = formatPath(issue?.path.filter((key) => typeof key !== "symbol") ?? []);
  return [path, issue?.message].filter(Boolean).join(": ");
}

function malformed(subject: string, reason: string): PairlineError {
  return new PairlineError("error.runtime.servalError", `The ${subject} is malformed: ${reason}.`);
}
