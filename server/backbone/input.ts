import type { IncomingMessage } from "node:http";
import { z } from "zod";
import { isAddress } from "@/protocol/crypto/address";
import { describeIssue, isBase64Url } from "@/protocol/crypto/encoding";
import { isId } from "@/protocol/crypto/ids";
import { invalid, Refusal } from "./errors";

/** Takes both base64 alphabets, padded or not, and gives base64url. Sizes are in decoded bytes. */
export function base64(max: number, min = 1) {
  const fits = (text: string) => {
    const bytes = Math.floor((text.length * 3) / 4);
    return bytes >= min && bytes <= max;
  };
  return z
    .string()
    .overwrite((text) => text.replace(/==?$/, "").replaceAll("+", "-").replaceAll("/", "_"))
    .refine(isBase64Url, "expected base64")
    .refine(fits, `expected ${min} to ${max} bytes`);
}

export const address = z.string().refine(isAddress, "expected an address");

export const date = z.iso.datetime({ offset: true }).transform((iso) => new Date(iso));

export function idOf(prefix: string) {
  return z
    .string()
    .refine((text) => isId(prefix, text), `expected an id that starts with ${prefix}`);
}

export function parseInput<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw invalid("invalidPropertyValue", `${describeIssue(result.error)}.`);
}

export function assertFuture(expiresAt: Date | null | undefined, now: Date): void {
  if (expiresAt && expiresAt <= now) {
    throw invalid("invalidPropertyValue", "expiresAt: expected a date in the future.");
  }
}

export function unparsable(expected: string): Refusal {
  return new Refusal(400, "inputCannotBeParsed", `The body is not ${expected}.`);
}

/** What is beyond the limit is read and dropped, so that the sender can still get our answer. */
export function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else reject(new Refusal(400, "requestBodyTooLarge", `The body may have ${limit} bytes.`));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(unparsable("complete")));
  });
}
