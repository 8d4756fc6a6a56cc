import { xchacha20poly1305 } from "@noble/ciphers/chacha.js";
import { ed25519, x25519 } from "@noble/curves/ed25519.js";
import { argon2idAsync } from "@noble/hashes/argon2.js";
import { blake2b } from "@noble/hashes/blake2.js";
import { sha256, sha512 } from "@noble/hashes/sha2.js";
import { concatBytes, randomBytes } from "@noble/hashes/utils.js";
import type { Primitives } from "./primitives";

const KEY_BYTES = 32;
/** BLAKE2b's salt and personalisation. */
const PARAMETER_BYTES = 16;
/** A multiple of three, so that the pieces join without padding, and few enough for one call. */
const BASE64_PIECE = 3 * 4096;

// A page checks a few signatures, which a large table of multiples would never pay back.
ed25519.Point.BASE.precompute(2);

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const primitives: Primitives = {
  randomBytes: (length) => randomBytes(length),

  signingKeys() {
    const { secretKey: seed, publicKey } = ed25519.keygen();
    return { publicKey, secretKey: concatBytes(seed, publicKey) };
  },

  sign: (secretKey, message) => ed25519.sign(message, secretKey.subarray(0, KEY_BYTES)),

  // Like libsodium, and unlike noble's default, this refuses keys of small order.
  verify: (publicKey, message, signature) =>
    ed25519.verify(signature, message, publicKey, { zip215: false }),

  encrypt: (key, nonce, plaintext) => xchacha20poly1305(key, nonce).encrypt(plaintext),
  decrypt: (key, nonce, ciphertext) => xchacha20poly1305(key, nonce).decrypt(ciphertext),

  exchangeKeys: () => x25519.keygen(),

  sessionKeys(side, own, peerPublicKey) {
    const isClient = side === "client";
    const publicKeys = isClient ? [own.publicKey, peerPublicKey] : [peerPublicKey, own.publicKey];
    const shared = x25519.getSharedSecret(own.secretKey, peerPublicKey);
    const keys = blake2b(concatBytes(shared, ...publicKeys), { dkLen: 2 * KEY_BYTES });
    const [toClient, toServer] = [keys.slice(0, KEY_BYTES), keys.slice(KEY_BYTES)];
    return isClient ? { receive: toClient, send: toServer } : { receive: toServer, send: toClient };
  },

  deriveKey(master, subkeyId, context) {
    const salt = new Uint8Array(PARAMETER_BYTES);
    new DataView(salt.buffer).setUint32(0, subkeyId, true);
    const personalization = new Uint8Array(PARAMETER_BYTES);
    personalization.set(context);
    return blake2b(new Uint8Array(), { key: master, salt, personalization, dkLen: KEY_BYTES });
  },

  sha256: (bytes) => sha256(bytes),
  sha512: (bytes) => sha512(bytes),
  blake2b: (bytes, length) => blake2b(bytes, { dkLen: length }),

  argon2id(password, salt, { passes, memoryBytes }) {
    const cost = { t: passes, m: memoryBytes / 1024, p: 1 };
    return argon2idAsync(password, salt, { ...cost, dkLen: KEY_BYTES, asyncTick: 100 });
  },

  toBase64Url(bytes) {
    let text = "";
    for (let start = 0; start < bytes.length; start += BASE64_PIECE) {
      text += btoa(String.fromCharCode(...bytes.subarray(start, start + BASE64_PIECE)));
    }
    return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  },

  fromBase64(text) {
    const [unpadded = ""] = text.split("=", 1);
    const digits = unpadded
      .replace(/[^\w+/-]/g, "")
      .replaceAll("-", "+")
      .replaceAll("_", "/");
    // A single last digit holds no whole byte, and `atob` refuses it.
    const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  },

  toUtf8: (text) => encoder.encode(text),
  fromUtf8: (bytes) => decoder.decode(bytes),
};
