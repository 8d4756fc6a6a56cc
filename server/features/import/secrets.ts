import { primitives } from "#primitives";
import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { cipherSchema, decrypt } from "@/protocol/crypto/cipher";
import { base64Url, fromBase64Url, parseJson, toBase64Url } from "@/protocol/crypto/encoding";
import { publicKeySchema } from "@/protocol/crypto/keys";
import type { KeyPair } from "@/protocol/crypto/primitives";
import type { Step } from "@/server/core/context";
import type { StoredKeys } from "@/server/core/relationships/keys";
import type { Document } from "./source";

/** Opens one of the official Connector's secrets, whose key derives from a key in the same database. */
export function openSecret<T>(
  schema: z.ZodType<T>,
  cipher: z.output<typeof cipherSchema>,
  { masterKey, subkeyId, context }: { masterKey: string; subkeyId: number; context: string },
): T {
  const key = toBase64Url(primitives.deriveKey(fromBase64Url(masterKey), subkeyId, utf8(context)));
  return parseJson(schema, decrypt(key, cipher, "secret"), "secret");
}

const utf8 = (text: string) => new TextEncoder().encode(text);

export const privateKeySchema = z.object({ prv: base64Url }).transform(({ prv }) => prv);

const keyPair = z
  .object({ pub: publicKeySchema, prv: privateKeySchema })
  .transform(({ pub, prv }): KeyPair => ({ publicKey: pub, secretKey: prv }));

// The stored counters are always 0, and mean nothing.
const channel = z
  .object({ key: base64Url, nnc: base64Url })
  .transform(({ key, nnc }) => ({ key, baseNonce: nnc }));

/** A Relationship's keys are complete, or only our half while our application is unanswered. */
const keysSchema = z.union([
  z
    .object({ tx: channel, rx: channel, sig: keyPair, psk: publicKeySchema, exc: keyPair })
    .transform(({ tx, rx, sig, psk, exc }): StoredKeys => ({
      send: tx,
      receive: rx,
      signingKeys: sig,
      peerSigningKey: psk,
      exchangePublicKey: exc.publicKey,
    })),
  z
    .object({
      "@type": z.literal("CryptoRelationshipRequestSecrets"),
      exc: keyPair,
      sig: keyPair,
      nnc: base64Url,
    })
    .transform(({ exc, sig, nnc }): StoredKeys => ({
      exchangeKeys: exc,
      signingKeys: sig,
      baseNonce: nnc,
    })),
  keyPair,
]);

const secretSchema = z.object({
  name: z.string(),
  active: z.literal(true),
  nonce: z.int().min(0).default(0),
  cipher: cipherSchema,
});

// The keys of Relationships and templates wait among the server's own secrets until their rows are
// written, so that they need not fit into memory.
const PREFIX = "import:";

/** One that cannot be opened is left out. That is an error only if something refers to it. */
export async function stageSecrets(
  { db, vault }: Step,
  documents: Document[],
  masterKey: string,
): Promise<void> {
  const sealed = new Map<string, string>();
  for (const document of documents) {
    const secret = secretSchema.safeParse(document).data;
    if (!secret) continue;
    try {
      const derivation = { masterKey, subkeyId: secret.nonce, context: "SECRET01" };
      const keys = openSecret(keysSchema, secret.cipher, derivation);
      sealed.set(PREFIX + secret.name, vault.seal(keys));
    } catch (error) {
      if (!(error instanceof PairlineError)) throw error;
    }
  }
  await db.serverSecret.deleteMany({ where: { name: { in: [...sealed.keys()] } } });
  await db.insert(
    "ServerSecret",
    [...sealed].map(([name, sealedValue]) => ({ name, sealedValue })),
  );
}

/** The staged keys with these names, sealed. */
export async function stagedSecrets({ db }: Step, names: string[]): Promise<Map<string, string>> {
  const where = { name: { in: names.map((name) => PREFIX + name) } };
  const rows = await db.serverSecret.findMany({ where });
  return new Map(rows.map(({ name, sealedValue }) => [name.slice(PREFIX.length), sealedValue]));
}

export async function dropStagedSecrets({ db }: Step): Promise<void> {
  await db.serverSecret.deleteMany({ where: { name: { startsWith: PREFIX } } });
}
