import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { base64Url, base64UrlOf, type Bytes, fromBase64Url, toBase64Url } from "./encoding";
import { ALGORITHM } from "./keys";
import { decryptBytes, encryptBytes, NONCE_BYTES, randomBytes } from "./primitives";

// Format and source: docs/protocol.md#ciphers-and-nonces

/** One direction of a Relationship. Its nonces are a counter added to a base that both sides know. */
export interface Channel {
  key: string;
  baseNonce: string;
}

const COUNTER_OFFSET = 20;
const MAX_COUNTER = 2 ** 32 - 1;

const ciphertext = { cph: base64Url, alg: z.literal(ALGORITHM) };
export const cipherSchema = z.object({ ...ciphertext, nnc: base64UrlOf(NONCE_BYTES) });
export const countedCipherSchema = z.object({
  ...ciphertext,
  cnt: z.int().min(0).max(MAX_COUNTER),
});

type Cipher = z.infer<typeof cipherSchema>;
type CountedCipher = z.infer<typeof countedCipherSchema>;

export function encrypt(key: string, plaintext: Uint8Array): Cipher {
  const nonce = randomBytes(NONCE_BYTES);
  const cph = toBase64Url(encryptBytes(key, nonce, plaintext));
  return { cph, alg: ALGORITHM, nnc: toBase64Url(nonce) };
}

export function decrypt(key: string, cipher: Cipher, subject: string): Bytes {
  return decryptOrThrow(key, fromBase64Url(cipher.nnc), cipher.cph, subject);
}

/** The caller must never use a counter twice on one channel. */
export function encryptCounted(
  channel: Channel,
  counter: number,
  plaintext: Uint8Array,
): CountedCipher {
  if (!Number.isInteger(counter) || counter < 0 || counter > MAX_COUNTER) {
    throw new RangeError(`The counter ${counter} would repeat a nonce.`);
  }
  const cph = toBase64Url(encryptBytes(channel.key, countedNonce(channel, counter), plaintext));
  return { cph, alg: ALGORITHM, cnt: counter };
}

export function decryptCounted(channel: Channel, cipher: CountedCipher, subject: string): Bytes {
  return decryptOrThrow(channel.key, countedNonce(channel, cipher.cnt), cipher.cph, subject);
}

function countedNonce({ baseNonce }: Channel, counter: number): Bytes {
  const nonce = fromBase64Url(baseNonce);
  // The sum wraps around within these four little-endian bytes.
  const tail = new DataView(nonce.buffer, nonce.byteOffset + COUNTER_OFFSET, 4);
  tail.setUint32(0, tail.getUint32(0, true) + counter, true);
  return nonce;
}

function decryptOrThrow(key: string, nonce: Uint8Array, cph: string, subject: string): Bytes {
  const plaintext = decryptBytes(key, nonce, fromBase64Url(cph));
  if (plaintext) return plaintext;
  throw new PairlineError(
    "error.crypto.encryption.decrypt",
    `The ${subject} cannot be decrypted: the key does not fit, or the data was changed.`,
  );
}
