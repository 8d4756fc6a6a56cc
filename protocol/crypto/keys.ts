import { z } from "zod";
import { base64UrlOf, pack, unpack } from "./encoding";
import { KEY_BYTES } from "./primitives";

// Format and source: docs/protocol.md#primitives

/** enmeshed's number for both XChaCha20-Poly1305 and Curve25519, the only algorithms in use. */
export const ALGORITHM = 3;

export const publicKeySchema = z
  .object({ pub: base64UrlOf(KEY_BYTES), alg: z.literal(ALGORITHM) })
  .transform(({ pub }) => pub);

export const secretKeySchema = z
  .object({ key: base64UrlOf(KEY_BYTES), alg: z.literal(ALGORITHM) })
  .transform(({ key }) => key);

export function publicKeyJson(publicKey: string) {
  return { pub: publicKey, alg: ALGORITHM };
}

export function secretKeyJson(key: string) {
  return { key, alg: ALGORITHM };
}

/** An Identity's public key as the Backbone takes it and the REST API shows it. */
export function packPublicKey(publicKey: string): string {
  return pack(publicKeyJson(publicKey));
}

export function unpackPublicKey(packed: string): string {
  return unpack(publicKeySchema, packed, "public key");
}
