import sodium from "sodium-native";

const { crypto_pwhash_OPSLIMIT_INTERACTIVE: passes, crypto_pwhash_MEMLIMIT_INTERACTIVE: memory } =
  sodium;

/** Argon2id on Node's thread pool, so that a sign-in holds up no other call. */
export function hashPassword(password: string): Promise<string> {
  const hash = Buffer.alloc(sodium.crypto_pwhash_STRBYTES);
  return new Promise((resolve, reject) => {
    sodium.crypto_pwhash_str_async(hash, toBytes(password), passes, memory, (error) => {
      if (error) reject(error);
      else resolve(hash.toString("ascii", 0, hash.indexOf(0)));
    });
  });
}

/** Takes as long without a hash as with one, so that the time does not tell who has an account. */
export async function verifyPassword(
  hash: string | null | undefined,
  password: string,
): Promise<boolean> {
  if (!password) return false; // sodium-native throws on an empty one.
  if (!hash) return hashPassword(password).then(() => false);

  const padded = Buffer.alloc(sodium.crypto_pwhash_STRBYTES);
  padded.write(hash, "ascii");
  return new Promise((resolve, reject) => {
    sodium.crypto_pwhash_str_verify_async(padded, toBytes(password), (error, matches) => {
      if (error) reject(error);
      else resolve(matches);
    });
  });
}

/** Keyboards compose "é" in different ways. */
function toBytes(password: string): Buffer {
  return Buffer.from(password.normalize("NFKC"));
}
