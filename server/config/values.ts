import { z } from "zod";

/** Kinds of value that the variables and the configuration file share. No message repeats the value, which may be a secret. */

export const httpUrl = z
  .url({ protocol: /^https?$/, error: "Expected a URL that starts with http:// or https://." })
  .transform((url) => url.replace(/\/+$/, ""));

export const httpOrigin = httpUrl
  .refine(
    (url) => new URL(url).href === `${new URL(url).origin}/`,
    "Expected a URL without a path.",
  )
  .transform((url) => new URL(url).origin);

export function wholeNumber(min: number, max: number) {
  const error = `Expected a whole number from ${min} to ${max}.`;
  const digits = z.string().trim().regex(/^\d+$/, error).transform(Number);
  return z
    .union([z.number(), digits], { error })
    .refine((value) => Number.isInteger(value) && value >= min && value <= max, error);
}

/** 0 takes any free port. */
export const port = wholeNumber(0, 65_535);

export const flag = z.union([z.boolean(), z.string().trim().pipe(z.stringbool())], {
  error: "Expected true or false.",
});

export const apiKey = z
  .string()
  .min(16, "An API key needs at least 16 characters.")
  .max(512, "An API key has at most 512 characters.")
  .regex(/^[!-~]([ -~]*[!-~])?$/, "An API key travels in a header, so it must be printable ASCII.");

export const databaseName = z
  .string()
  .regex(/^[\w-]{1,40}$/, "A database name has up to 40 letters, digits, hyphens or underscores.");

export const masterKey = z
  .string()
  .trim()
  .regex(
    /^[\w+/-]{43}=?$/,
    "Expected 32 bytes in base64, as `openssl rand -base64 32` prints them.",
  )
  .transform((text) => Buffer.from(text, "base64"));
