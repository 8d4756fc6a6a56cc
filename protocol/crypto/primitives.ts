import { primitives } from "#primitives";
import { type Bytes, fromBase64Url, toBase64Url, toUtf8 } from "./encoding";
import type { RawKeyPair } from "./platform/primitives";

// The platform's primitives, for keys as text. See docs/protocol.md#primitives.

/** Both halves in base64url, like all key material that leaves this folder. */
export interface KeyPair {
  publicKey: string;
  secretKey: string;
}

export const KEY_BYTES = 32;
export const NONCE_BYTES = 24;
export const SIGNATURE_BYTES = 64;
const SUBKEY_ID = 1;

export const { randomBytes, sha256, sha512, blake2b } = primitives;

export function generateKey(): string {
  return toBase64Url(randomBytes(KEY_BYTES));
}

export function generateSigningKeys(): KeyPair {
  return asText(primitives.signingKeys());
}

export function generateExchangeKeys(): KeyPair {
  return asText(primitives.exchangeKeys());
}

function asText({ publicKey, secretKey }: RawKeyPair): KeyPair {
  return { publicKey: toBase64Url(publicKey), secretKey: toBase64Url(secretKey) };
}

export function signBytes(secretKey: string, message: Uint8Array): Bytes {
  return primitives.sign(fromBase64Url(secretKey), message);
}

export function verifyBytes(
  publicKey: string,
  message: Uint8Array,
  signature: Uint8Array,
): boolean {
  return primitives.verify(fromBase64Url(publicKey), message, signature);
}

export function encryptBytes(key: string, nonce: Uint8Array, plaintext: Uint8Array): Bytes {
  return primitives.encrypt(fromBase64Url(key), nonce, plaintext);
}

/** Gives `undefined` if the key is wrong or the ciphertext was changed. */
export function decryptBytes(
  key: string,
  nonce: Uint8Array,
  ciphertext: Uint8Array,
): Bytes | undefined {
  try {
    return primitives.decrypt(fromBase64Url(key), nonce, ciphertext);
  } catch {
    return undefined;
  }
}

/** Gives `undefined` for a public key of small order, which would make the result guessable. */
export function sessionKeys(
  side: "server" | "client",
  { publicKey, secretKey }: KeyPair,
  peerPublicKey: string,
): { receive: Bytes; send: Bytes } | undefined {
  const own = { publicKey: fromBase64Url(publicKey), secretKey: fromBase64Url(secretKey) };
  try {
    return primitives.sessionKeys(side, own, fromBase64Url(peerPublicKey));
  } catch {
    return undefined;
  }
}

/** `context` has 8 ASCII characters. */
export function deriveKey(master: Uint8Array, context: string): string {
  return toBase64Url(primitives.deriveKey(master, SUBKEY_ID, toUtf8(context)));
}
