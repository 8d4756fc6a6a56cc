/** Bytes in memory of their own, which `Blob` and `fetch` take. */
export type Bytes = Uint8Array<ArrayBuffer>;

export interface RawKeyPair {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
}

export interface Argon2Cost {
  passes: number;
  memoryBytes: number;
}

/**
 * All that the protocol needs of its platform, with libsodium's formats. `#primitives` in
 * package.json picks sodium.ts on Node and noble.ts elsewhere. See docs/protocol.md#primitives.
 */
export interface Primitives {
  randomBytes: (length: number) => Bytes;

  /** Ed25519. A secret key is its seed followed by its public key. */
  signingKeys: () => RawKeyPair;
  sign: (secretKey: Uint8Array, message: Uint8Array) => Bytes;
  verify: (publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array) => boolean;

  /** XChaCha20-Poly1305 without associated data. */
  encrypt: (key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array) => Bytes;
  /** Throws if the key is wrong or the ciphertext was changed. */
  decrypt: (key: Uint8Array, nonce: Uint8Array, ciphertext: Uint8Array) => Bytes;

  /** X25519. */
  exchangeKeys: () => RawKeyPair;
  /** `crypto_kx`. Throws for a public key of small order. */
  sessionKeys: (
    side: "server" | "client",
    own: RawKeyPair,
    peerPublicKey: Uint8Array,
  ) => { receive: Bytes; send: Bytes };
  /** `crypto_kdf`: a key of 32 bytes, for a context of 8. */
  deriveKey: (master: Uint8Array, subkeyId: number, context: Uint8Array) => Bytes;

  sha256: (bytes: Uint8Array) => Bytes;
  sha512: (bytes: Uint8Array) => Bytes;
  blake2b: (bytes: Uint8Array, length: number) => Bytes;
  /** 32 bytes of Argon2id with one lane. */
  argon2id: (password: Uint8Array, salt: Uint8Array, cost: Argon2Cost) => Promise<Bytes>;

  // Node's own codecs are many times faster than those that every browser has.
  toBase64Url: (bytes: Uint8Array) => string;
  /** Takes both alphabets, skips other characters, and stops at padding. */
  fromBase64: (text: string) => Bytes;
  toUtf8: (text: string) => Bytes;
  fromUtf8: (bytes: Uint8Array) => string;
}
