import { toUtf8 } from "@/protocol/crypto/encoding";
import { deriveKey, randomBytes, sha256 } from "@/protocol/crypto/primitives";
import type { RecoveryKeys } from "./state";

/** Crockford's base 32, which has no I, L, O or U. */
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/** 140 bits, which are too many to guess, so no slow hash is needed. */
const LENGTH = 28;

/** Seven groups of four characters. */
export function generateRecoveryCode(): string {
  const characters = Array.from(randomBytes(LENGTH), (byte) =>
    ALPHABET.charAt(byte % ALPHABET.length),
  );
  return characters.join("").replace(/.{4}(?!$)/g, "$&-");
}

/** Forgives case, spaces, dashes, and letters that look like digits. */
export function recoveryKeys(code: string): RecoveryKeys {
  const plain = code
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, "")
    .replace(/[IL]/g, "1")
    .replaceAll("O", "0");
  const master = sha256(toUtf8(plain));
  return { secret: deriveKey(master, "PLFIND01"), key: deriveKey(master, "PLCOPY01") };
}
