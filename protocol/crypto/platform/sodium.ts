import sodium from "sodium-native";
import type { Primitives } from "./primitives";

const KEY_BYTES = 32;
const TAG_BYTES = 16;

/** The same memory, under the type that sodium-native's declarations ask for. */
function buffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function filled(length: number, fill: (output: Buffer) => void): Buffer<ArrayBuffer> {
  const output = Buffer.allocUnsafe(length);
  fill(output);
  return output;
}

export const primitives: Primitives = {
  randomBytes: (length) => filled(length, (bytes) => sodium.randombytes_buf(bytes)),

  signingKeys() {
    const publicKey = Buffer.allocUnsafe(sodium.crypto_sign_PUBLICKEYBYTES);
    const secretKey = Buffer.allocUnsafe(sodium.crypto_sign_SECRETKEYBYTES);
    sodium.crypto_sign_keypair(publicKey, secretKey);
    return { publicKey, secretKey };
  },

  sign: (secretKey, message) =>
    filled(sodium.crypto_sign_BYTES, (signature) =>
      sodium.crypto_sign_detached(signature, buffer(message), buffer(secretKey)),
    ),

  verify: (publicKey, message, signature) =>
    sodium.crypto_sign_verify_detached(buffer(signature), buffer(message), buffer(publicKey)),

  encrypt: (key, nonce, plaintext) =>
    filled(plaintext.length + TAG_BYTES, (ciphertext) =>
      sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(
        ciphertext,
        buffer(plaintext),
        null,
        null,
        buffer(nonce),
        buffer(key),
      ),
    ),

  decrypt: (key, nonce, ciphertext) =>
    filled(ciphertext.length - TAG_BYTES, (plaintext) =>
      sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(
        plaintext,
        null,
        buffer(ciphertext),
        null,
        buffer(nonce),
        buffer(key),
      ),
    ),

  exchangeKeys() {
    const publicKey = Buffer.allocUnsafe(KEY_BYTES);
    const secretKey = Buffer.allocUnsafe(KEY_BYTES);
    sodium.crypto_kx_keypair(publicKey, secretKey);
    return { publicKey, secretKey };
  },

  sessionKeys(side, own, peerPublicKey) {
    const receive = Buffer.allocUnsafe(KEY_BYTES);
    const send = Buffer.allocUnsafe(KEY_BYTES);
    sodium[`crypto_kx_${side}_session_keys`](
      receive,
      send,
      buffer(own.publicKey),
      buffer(own.secretKey),
      buffer(peerPublicKey),
    );
    return { receive, send };
  },

  deriveKey: (master, subkeyId, context) =>
    filled(KEY_BYTES, (key) =>
      sodium.crypto_kdf_derive_from_key(key, subkeyId, buffer(context), buffer(master)),
    ),

  sha256: (bytes) =>
    filled(sodium.crypto_hash_sha256_BYTES, (hash) =>
      sodium.crypto_hash_sha256(hash, buffer(bytes)),
    ),

  sha512: (bytes) =>
    filled(sodium.crypto_hash_sha512_BYTES, (hash) =>
      sodium.crypto_hash_sha512(hash, buffer(bytes)),
    ),

  blake2b: (bytes, length) =>
    filled(length, (hash) => sodium.crypto_generichash(hash, buffer(bytes))),

  // Runs off the main thread.
  argon2id: (password, salt, { passes, memoryBytes }) =>
    new Promise((resolve, reject) => {
      const hash = Buffer.alloc(KEY_BYTES);
      sodium.crypto_pwhash_async(
        hash,
        buffer(password),
        buffer(salt),
        passes,
        memoryBytes,
        sodium.crypto_pwhash_ALG_ARGON2ID13,
        (error) => (error ? reject(error) : resolve(hash)),
      );
    }),

  toBase64Url: (bytes) => buffer(bytes).toString("base64url"),
  fromBase64: (text) => Buffer.from(text, "base64url"),
  toUtf8: (text) => Buffer.from(text),
  fromUtf8: (bytes) => buffer(bytes).toString(),
};
