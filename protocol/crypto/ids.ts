import { randomBytes } from "./primitives";

const ID_LENGTH = 20;
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

export function randomText(length: number): string {
  let text = "";
  while (text.length < length) {
    // Six bits are 0 to 63. The two numbers without a letter add nothing, so none is favoured.
    for (const byte of randomBytes(length + 8)) text += ALPHABET.charAt(byte & 63);
  }
  return text.slice(0, length);
}

/** An enmeshed id: the prefix, for example `REQ`, filled up to 20 characters. */
export function generateId(prefix: string): string {
  return prefix + randomText(ID_LENGTH - prefix.length);
}

export function isId(prefix: string, text: string): boolean {
  return text.length === ID_LENGTH && text.startsWith(prefix) && /^[A-Za-z0-9]+$/.test(text);
}
