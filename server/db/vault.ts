import sodium from "sodium-native";
import { PairlineError } from "@/protocol/content/errors";

const NONCE_BYTES = sodium.crypto_aead_xchacha20poly1305_ietf_NPUBBYTES;
const TAG_BYTES = sodium.crypto_aead_xchacha20poly1305_ietf_ABYTES;

/** Seals secrets with the master key before they are stored in a `sealed…` column. */
export class Vault {
  readonly #sealingKey: Buffer;
  readonly #digestKey: Buffer;

  constructor(masterKey: Uint8Array) {
    this.#sealingKey = deriveKey(masterKey, "PLSEAL01");
    this.#digestKey = deriveKey(masterKey, "PLDIGEST");
  }

  /** Any JSON value, as base64url of a random nonce and the XChaCha20-Poly1305 ciphertext. */
  seal(value: unknown): string {
    const plaintext = Buffer.from(JSON.stringify(value));
    const sealed = Buffer.alloc(NONCE_BYTES + plaintext.length + TAG_BYTES);
    const [nonce, cipher] = split(sealed);
    sodium.randombytes_buf(nonce);
    sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(
      cipher,
      plaintext,
      null,
      null,
      nonce,
      this.#sealingKey,
    );
    return sealed.toString("base64url");
  }

  open<T>(sealed: string): T {
    try {
      const [nonce, cipher] = split(Buffer.from(sealed, "base64url"));
      const plaintext = Buffer.alloc(cipher.length - TAG_BYTES);
      sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(
        plaintext,
        null,
        cipher,
        null,
        nonce,
        this.#sealingKey,
      );
      return JSON.parse(plaintext.toString()) as T;
    } catch (cause) {
      throw new PairlineError(
        "error.pairline.wrongMasterKey",
        "The master key is not the one that this data was sealed with; check PAIRLINE_MASTER_KEY.",
        { status: 500, cause },
      );
    }
  }

  /** A keyed hash, for finding a row by a secret that is stored sealed. */
  digest(secret: string): string {
    const digest = Buffer.alloc(16);
    sodium.crypto_generichash(digest, Buffer.from(secret), this.#digestKey);
    return digest.toString("base64url");
  }
}

function split(sealed: Buffer): [nonce: Buffer, cipher: Buffer] {
  return [sealed.subarray(0, NONCE_BYTES), sealed.subarray(NONCE_BYTES)];
}

function deriveKey(masterKey: Uint8Array, purpose: string): Buffer {
  const key = Buffer.alloc(32);
  sodium.crypto_kdf_derive_from_key(key, 1, Buffer.from(purpose), Buffer.from(masterKey));
  return key;
}
