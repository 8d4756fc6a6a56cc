import sodium from "sodium-native";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";

const SECRET_NAME = "email-address-key";
const KEY_LENGTH = 22;

export interface Store {
  database: Database;
  vault: Vault;
}

/**
 * Addresses are remembered only as keyed hashes, and a link to stop e-mails is such a hash with its
 * signature. So the link never expires, and shows no address. The secret outlives the master key.
 */
export async function addressKeys({ database, vault }: Store) {
  const where = { name: SECRET_NAME };
  const stored =
    (await database.read.serverSecret.findUnique({ where })) ??
    (await database.transaction((db) => {
      const secret = Buffer.alloc(32);
      sodium.randombytes_buf(secret);
      const create = { ...where, sealedValue: vault.seal(secret.toString("hex")) };
      return db.serverSecret.upsert({ where, create, update: {} });
    }));
  const secret = Buffer.from(vault.open<string>(stored.sealedValue), "hex");

  function hash(text: string): string {
    const digest = Buffer.alloc(16);
    sodium.crypto_generichash(digest, Buffer.from(text), secret);
    return digest.toString("base64url");
  }
  const tokenFor = (key: string) => key + hash(`stop ${key}`);

  return {
    keyOf: (address: string) => hash(`address ${address.toLowerCase()}`),
    tokenFor,
    /** The address's key, if the token is one of ours. */
    keyIn(token: string): string | undefined {
      const key = token.slice(0, KEY_LENGTH);
      const [given, right] = [Buffer.from(token), Buffer.from(tokenFor(key))];
      return given.length === right.length && sodium.sodium_memcmp(given, right) ? key : undefined;
    },
  };
}

export async function isStopped({ database }: Store, addressKey: string): Promise<boolean> {
  return (await database.read.emailStop.count({ where: { addressKey } })) > 0;
}

export async function setStopped(
  { database }: Store,
  addressKey: string,
  at: Date | null,
): Promise<void> {
  await database.transaction(async (db) => {
    const where = { addressKey };
    if (at) await db.emailStop.upsert({ where, create: { addressKey, createdAt: at }, update: {} });
    else await db.emailStop.deleteMany({ where });
  });
}
