import { z } from "zod";
import { formatPath, PairlineError } from "@/protocol/content/errors";

export function toBase64Url(bytes: Buffer): string {
  return bytes.toString("base64url");
}

export function fromBase64Url(text: string): Buffer {
  return Buffer.from(text, "base64url");
}

/** Node skips characters it cannot decode, so foreign text is checked first. Padding is refused. */
export function isBase64Url(text: string): boolean {
  return text.length % 4 !== 1 && !/[^\w-]/.test(text);
}

export const base64Url = z.string().refine(isBase64Url, "expected base64url without padding");

export function base64UrlOf(bytes: number) {
  return base64Url.length(Math.ceil((bytes * 4) / 3), `expected ${bytes} bytes`);
}

/** The form of every opaque Backbone field: JSON text in base64url. */
export function pack(value: unknown): string {
  return toBase64Url(Buffer.from(JSON.stringify(value)));
}

export function unpack<T>(schema: z.ZodType<T>, packed: string, subject: string): T {
  if (!isBase64Url(packed)) throw malformed(subject, "it is not base64url");
  return parseJson(schema, fromBase64Url(packed), subject);
}

/** Reads JSON that someone else wrote. `subject` names it in errors, for example "Message". */
export function parseJson<T>(schema: z.ZodType<T>, json: string | Buffer, subject: string): T {
  let value: unknown;
  try {
    value = JSON.parse(json.toString());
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
