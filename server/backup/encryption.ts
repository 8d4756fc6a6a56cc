import { closeSync, fstatSync, openSync, readSync, writeFileSync } from "node:fs";
import sodium from "sodium-native";
import { PairlineError } from "@/protocol/content/errors";

// An encrypted backup is MAGIC, a salt, and a libsodium secretstream of chunks of 1 MiB. Its key is
// Argon2id of the passphrase with the costs below, which belong to this version of the format.

const MAGIC = Buffer.from("Pairline encrypted backup 1\n");
const PASSES = 3;
const MEMORY_BYTES = 128 * 2 ** 20;
const CHUNK_BYTES = 2 ** 20;

/** The published types describe sodium-native 2, whose secretstream had other states and tags. */
interface Secretstream {
  crypto_secretstream_xchacha20poly1305_STATEBYTES: number;
  crypto_secretstream_xchacha20poly1305_TAG_FINAL: number;
  crypto_secretstream_xchacha20poly1305_TAG_MESSAGE: number;
  crypto_secretstream_xchacha20poly1305_init_push: (
    state: Buffer,
    header: Buffer,
    key: Buffer,
  ) => void;
  crypto_secretstream_xchacha20poly1305_init_pull: (
    state: Buffer,
    header: Buffer,
    key: Buffer,
  ) => void;
  crypto_secretstream_xchacha20poly1305_push: (
    state: Buffer,
    sealed: Buffer,
    chunk: Buffer,
    ad: null,
    tag: number,
  ) => void;
  crypto_secretstream_xchacha20poly1305_pull: (
    state: Buffer,
    chunk: Buffer,
    tag: Buffer,
    sealed: Buffer,
    ad: null,
  ) => void;
}

const {
  crypto_secretstream_xchacha20poly1305_STATEBYTES: STATE_BYTES,
  crypto_secretstream_xchacha20poly1305_TAG_FINAL: FINAL,
  crypto_secretstream_xchacha20poly1305_TAG_MESSAGE: MORE,
  crypto_secretstream_xchacha20poly1305_init_push: beginWriting,
  crypto_secretstream_xchacha20poly1305_init_pull: beginReading,
  crypto_secretstream_xchacha20poly1305_push: push,
  crypto_secretstream_xchacha20poly1305_pull: pull,
} = sodium as unknown as Secretstream;
const OVERHEAD = sodium.crypto_secretstream_xchacha20poly1305_ABYTES;
const HEADER_BYTES = sodium.crypto_secretstream_xchacha20poly1305_HEADERBYTES;

export function isEncrypted(file: string): boolean {
  const source = openSync(file, "r");
  try {
    return read(source, MAGIC.length).equals(MAGIC);
  } finally {
    closeSync(source);
  }
}

export function encryptFile(from: string, to: string, passphrase: string): void {
  withFiles(from, to, (source, target) => {
    const [state, header] = [Buffer.alloc(STATE_BYTES), Buffer.alloc(HEADER_BYTES)];
    const salt = Buffer.alloc(sodium.crypto_pwhash_SALTBYTES);
    sodium.randombytes_buf(salt);
    beginWriting(state, header, keyOf(passphrase, salt));
    writeFileSync(target, Buffer.concat([MAGIC, salt, header]));

    for (let left = fstatSync(source).size; left > 0; left -= CHUNK_BYTES) {
      const chunk = read(source, CHUNK_BYTES);
      const sealed = Buffer.alloc(chunk.length + OVERHEAD);
      const tag = left <= CHUNK_BYTES ? FINAL : MORE;
      push(state, sealed, chunk, null, tag);
      writeFileSync(target, sealed);
    }
  });
}

export function decryptFile(from: string, to: string, passphrase: string): void {
  withFiles(from, to, (source, target) => {
    read(source, MAGIC.length);
    const [salt, header] = [
      read(source, sodium.crypto_pwhash_SALTBYTES),
      read(source, HEADER_BYTES),
    ];
    if (header.length < HEADER_BYTES) throw new Error("it is cut off");
    const [state, tag] = [Buffer.alloc(STATE_BYTES), Buffer.alloc(1)];
    beginReading(state, header, keyOf(passphrase, salt));

    for (let isFirst = true; tag[0] !== FINAL; isFirst = false) {
      const sealed = read(source, CHUNK_BYTES + OVERHEAD);
      if (sealed.length < OVERHEAD) throw new Error("it is cut off");
      const chunk = Buffer.alloc(sealed.length - OVERHEAD);
      try {
        pull(state, chunk, tag, sealed, null);
      } catch (cause) {
        if (!isFirst) throw new Error("it is damaged", { cause });
        const message = `The passphrase does not open ${from}, or the file is damaged.`;
        throw new PairlineError("error.pairline.backup.passphrase", message, { cause });
      }
      writeFileSync(target, chunk);
    }
  });
}

function keyOf(passphrase: string, salt: Buffer): Buffer {
  const key = Buffer.alloc(sodium.crypto_secretstream_xchacha20poly1305_KEYBYTES);
  const typed = Buffer.from(passphrase.normalize("NFC"));
  sodium.crypto_pwhash(key, typed, salt, PASSES, MEMORY_BYTES, sodium.crypto_pwhash_ALG_ARGON2ID13);
  return key;
}

/** The next bytes of a file: fewer than asked for only at its end. */
function read(file: number, length: number): Buffer {
  const buffer = Buffer.alloc(length);
  let filled = 0;
  for (let count = 1; count > 0 && filled < length; filled += count)
    count = readSync(file, buffer, filled, length - filled, null);
  return buffer.subarray(0, filled);
}

function withFiles(from: string, to: string, work: (source: number, target: number) => void): void {
  const source = openSync(from, "r");
  try {
    const target = openSync(to, "wx", 0o600);
    try {
      work(source, target);
    } finally {
      closeSync(target);
    }
  } finally {
    closeSync(source);
  }
}
