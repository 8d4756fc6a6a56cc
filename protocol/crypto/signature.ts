import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { base64UrlOf, fromBase64Url, toBase64Url, toUtf8 } from "./encoding";
import { SIGNATURE_BYTES, signBytes, verifyBytes } from "./primitives";
import type { ErrorCode } from "@/protocol/error-codes";

// Format and source: docs/protocol.md#signatures

/** A signature's `alg` has no effect. These are the labels that the official library writes. */
const labels = { Relationship: 1, Identity: 2, Device: 2 } as const;

export type SigningRole = keyof typeof labels;

export const signatureSchema = z.object({ sig: base64UrlOf(SIGNATURE_BYTES), alg: z.int() });

export type Signature = z.infer<typeof signatureSchema>;

export function sign(
  role: SigningRole,
  secretKey: string,
  message: string | Uint8Array,
): Signature {
  const bytes = typeof message === "string" ? toUtf8(message) : message;
  return { sig: toBase64Url(signBytes(secretKey, bytes)), alg: labels[role] };
}

export function isSignedBy(publicKey: string, message: string, { sig }: Signature): boolean {
  return verifyBytes(publicKey, toUtf8(message), fromBase64Url(sig));
}

export function forgedSignature(
  subject: string,
  code: ErrorCode = "error.transport.signatureNotValid",
): PairlineError {
  return new PairlineError(code, `The signature of the ${subject} does not fit its sender's key.`);
}
