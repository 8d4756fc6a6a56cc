import sodium from "sodium-native";
import type { Database } from "@/server/db/database";
import { toBase64Url } from "@/protocol/crypto/encoding";
import { generateKey, sha256 } from "@/protocol/crypto/primitives";
import type { Backbone, Caller } from "./context";

export const ACCESS_TOKEN_SECONDS = 300;

/** A fast hash is enough: clients generate these secrets at random, or have stretched them already. */
export function digest(secret: string): string {
  return toBase64Url(sha256(Buffer.from(secret)));
}

export function matchesDigest(secret: string, expected: string): boolean {
  return sodium.sodium_memcmp(Buffer.from(digest(secret)), Buffer.from(expected));
}

/** With the client secret mixed in, a copy of the database alone cannot make access tokens. */
export async function loadAccessTokenKey(
  database: Database,
  clientSecret: string,
): Promise<Buffer> {
  const name = "accessTokenKey";
  const { value } = await database.transaction(
    (db) =>
      db.backboneSecret.upsert({
        where: { name },
        create: { name, value: generateKey() },
        update: {},
      }),
    "backbone",
  );
  return Buffer.from(sha256(Buffer.from(value + clientSecret)));
}

/** The token itself says whom it is for, so checking it takes no query. */
export function issueAccessToken({ accessTokenKey, now }: Backbone, caller: Caller): string {
  const expiresAt = now().getTime() + ACCESS_TOKEN_SECONDS * 1000;
  const kind = caller.isWallet ? ["wallet"] : [];
  const claims = Buffer.from([caller.address, caller.deviceId, expiresAt, ...kind].join(" "));
  const tag = Buffer.alloc(sodium.crypto_auth_BYTES);
  sodium.crypto_auth(tag, claims, accessTokenKey);
  return toBase64Url(Buffer.concat([tag, claims]));
}

export function readAccessToken(
  { accessTokenKey, now }: Backbone,
  token: string,
): Caller | undefined {
  const bytes = Buffer.from(token, "base64url");
  const tag = bytes.subarray(0, sodium.crypto_auth_BYTES);
  const claims = bytes.subarray(sodium.crypto_auth_BYTES);
  if (claims.length === 0 || !sodium.crypto_auth_verify(tag, claims, accessTokenKey))
    return undefined;
  const [address = "", deviceId = "", expiresAt, kind] = claims.toString().split(" ");
  const isWallet = kind === "wallet";
  return Number(expiresAt) > now().getTime() ? { address, deviceId, isWallet } : undefined;
}

export function isKnownClient(backbone: Backbone, clientId: string, clientSecret: string): boolean {
  return (
    clientId === backbone.clientId && matchesDigest(clientSecret, digest(backbone.clientSecret))
  );
}
