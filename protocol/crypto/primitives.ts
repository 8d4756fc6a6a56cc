import sodium from "sodium-native";
import { fromBase64Url, toBase64Url } from "./encoding";

/** Both halves in base64url, like all key material that leaves this folder. */
export interface KeyPair {
  publicKey: string;
  secretKey: string;
}

export const KEY_BYTES = 32;
export const NONCE_BYTES = 24;
export const SIGNATURE_BYTES = 64;
const TAG_BYTES = 16;

export function randomBytes(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  sodium.randombytes_buf(bytes);
  return bytes;
}

export function generateKey(): string {
  return toBase64Url(randomBytes(KEY_BYTES));
}

export function generateSigningKeys(): KeyPair {
  const publicKey = Buffer.allocUnsafe(sodium.crypto_sign_PUBLICKEYBYTES);
  const secretKey = Buffer.allocUnsafe(sodium.crypto_sign_SECRETKEYBYTES);
  sodium.crypto_sign_keypair(publicKey, secretKey);
  return { publicKey: toBase64Url(publicKey), secretKey: toBase64Url(secretKey) };
}

export function generateExchangeKeys(): KeyPair {
  const publicKey = Buffer.allocUnsafe(KEY_BYTES);
  const secretKey = Buffer.allocUnsafe(KEY_BYTES);
  sodium.crypto_kx_keypair(publicKey, secretKey);
  return { publicKey: toBase64Url(publicKey), secretKey: toBase64Url(secretKey) };
}

export function signBytes(secretKey: string, message: Buffer): Buffer {
  const signature = Buffer.allocUnsafe(SIGNATURE_BYTES);
  sodium.crypto_sign_detached(signature, message, fromBase64Url(secretKey));
  return signature;
}

export function verifyBytes(publicKey: string, message: Buffer, signature: Buffer): boolean {
  return sodium.crypto_sign_verify_detached(signature, message, fromBase64Url(publicKey));
}

export function encryptBytes(key: string, nonce: Buffer, plaintext: Buffer): Buffer {
  const ciphertext = Buffer.allocUnsafe(plaintext.length + TAG_BYTES);
  sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(
    ciphertext,
    plaintext,
    null,
    null,
    nonce,
    fromBase64Url(key),
  );
  return ciphertext;
}

/** Gives `undefined` if the key is wrong or the ciphertext was changed. */
export function decryptBytes(key: string, nonce: Buffer, ciphertext: Buffer): Buffer | undefined {
  if (ciphertext.length < TAG_BYTES) return undefined;
  const plaintext = Buffer.allocUnsafe(ciphertext.length - TAG_BYTES);
  try {
    sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(
      plaintext,
      null,
      ciphertext,
      null,
      nonce,
      fromBase64Url(key),
    );
  } catch {
    return undefined;
  }
  return plaintext;
}

/** Gives `undefined` for a public key of small order, which would make the result guessable. */
export function sessionKeys(
  side: "server" | "client",
  own: KeyPair,
  peerPublicKey: string,
): { receive: Buffer; send: Buffer } | undefined {
  const receive = Buffer.allocUnsafe(KEY_BYTES);
  const send = Buffer.allocUnsafe(KEY_BYTES);
  try {
    sodium[`crypto_kx_${side}_session_keys`](
      receive,
      send,
      fromBase64Url(own.publicKey),
      fromBase64Url(own.secretKey),
      fromBase64Url(peerPublicKey),
    );
  } catch {
    return undefined;
  }
  return { receive, send };
}

export function deriveKey(master: Buffer, context: string): string {
  const key = Buffer.allocUnsafe(KEY_BYTES);
  sodium.crypto_kdf_derive_from_key(key, 1, Buffer.from(context), master);
  return toBase64Url(key);
}

export function sha256(bytes: Buffer): Buffer {
  const hash = Buffer.allocUnsafe(sodium.crypto_hash_sha256_BYTES);
  sodium.crypto_hash_sha256(hash, bytes);
  return hash;
}

export function sha512(bytes: Buffer): Buffer {
  const hash = Buffer.allocUnsafe(sodium.crypto_hash_sha512_BYTES);
  sodium.crypto_hash_sha512(hash, bytes);
  return hash;
}
