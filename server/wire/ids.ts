import sodium from "sodium-native";

const ID_LENGTH = 20;
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

export function randomText(length: number): string {
  let text = "";
  while (text.length < length) text += ALPHABET.charAt(sodium.randombytes_uniform(ALPHABET.length));
  return text;
}

/** An enmeshed id: the prefix, for example `REQ`, filled up to 20 characters. */
export function drawId(prefix: string): string {
  return prefix + randomText(ID_LENGTH - prefix.length);
}

export function isId(prefix: string, text: string): boolean {
  return text.length === ID_LENGTH && text.startsWith(prefix) && /^[A-Za-z0-9]+$/.test(text);
}
