import sodium from "sodium-native";

/** 256 random bits, safe in URLs and cookies. */
export function generateToken(): string {
  const bytes = Buffer.alloc(32);
  sodium.randombytes_buf(bytes);
  return bytes.toString("base64url");
}

/** A generated token cannot be guessed, so a fast hash protects it as well as a slow one would. */
export function hashToken(token: string): string {
  const hash = Buffer.alloc(32);
  sodium.crypto_generichash(hash, Buffer.from(token));
  return hash.toString("base64url");
}
