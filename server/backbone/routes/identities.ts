import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { WALLET_CLIENT_ID } from "@/protocol/content/conventions";
import { deriveAddress } from "@/protocol/crypto/address";
import { openChallenge } from "@/protocol/crypto/challenge";
import { generateId, isId } from "@/protocol/crypto/ids";
import { unpackPublicKey } from "@/protocol/crypto/keys";
import { type Backbone, type Caller, type Step, write } from "@/server/backbone/context";
import { invalid, notFound, Refusal } from "@/server/backbone/errors";
import { base64 } from "@/server/backbone/input";
import { MINUTE_MS } from "@/server/backbone/limits";
import { created, openRoute, type Reply } from "@/server/backbone/route";
import {
  ACCESS_TOKEN_SECONDS,
  digest,
  isKnownClient,
  issueAccessToken,
  matchesDigest,
} from "@/server/backbone/secrets";

const LOGINS_BEFORE_LOCK = 3;
const LOCK_MS = 10 * MINUTE_MS;

export const devicePassword = z.string().min(10).max(200);

export const registrationSchema = z.object({
  identityPublicKey: base64(1024),
  devicePassword,
  signedChallenge: z.object({ challenge: z.string(), signature: base64(1024) }),
});

const identitySchema = registrationSchema.extend({
  clientId: z.string(),
  clientSecret: z.string(),
  identityVersion: z.literal(1),
});

export const identityRoutes = [
  openRoute("POST /api/v2/Identities", async ({ backbone, json }) => {
    const input = await json(identitySchema);
    if (!isKnownClient(backbone, input.clientId, input.clientSecret)) {
      throw new Refusal(400, "unauthorized", "The client id or secret is wrong.");
    }
    const { publicKey, challengeId } = proofOfKey(input);
    const address = deriveAddress(publicKey, backbone.addressHost);

    return write(backbone, async (step) => {
      const { now: createdAt } = step;
      const device = await createIdentity(step, {
        address,
        challengeId,
        password: input.devicePassword,
      });
      return created({ address, createdAt, device: { ...device, createdAt } });
    });
  }),

  // OAuth's password grant, which has its own form of answers.
  openRoute("POST /connect/token", async ({ backbone, body }) => {
    const form = new URLSearchParams((await body()).toString());
    const field = (name: string) => form.get(name) ?? "";
    if (field("grant_type") !== "password") return oauthError(400, "unsupported_grant_type");
    const isWallet = !isKnownClient(backbone, field("client_id"), field("client_secret"));
    if (isWallet && field("client_id") !== WALLET_CLIENT_ID)
      return oauthError(401, "invalid_client");
    const caller = await logIn(
      backbone,
      { username: field("username"), isWallet },
      field("password"),
    );
    if (!caller) return oauthError(400, "invalid_grant");
    return {
      status: 200,
      headers: { "cache-control": "no-store" },
      json: {
        access_token: issueAccessToken(backbone, caller),
        token_type: "Bearer",
        expires_in: ACCESS_TOKEN_SECONDS,
      },
    };
  }),
];

export async function createIdentity(
  { db, now }: Step,
  {
    challengeId,
    password,
    ...identity
  }: {
    address: string;
    challengeId: string;
    password: string;
    isWallet?: true;
    datawalletVersion?: number;
  },
): Promise<{ id: string; username: string }> {
  const challenge = await db.backboneChallenge.findFirst({ where: { id: challengeId } });
  if (!challenge) throw notFound("Challenge");
  if (challenge.expiresAt <= now)
    throw invalid("device.challengeHasExpired", "The Challenge has expired.");
  if (await db.backboneIdentity.findFirst({ where: { address: identity.address } })) {
    throw invalid("device.addressAlreadyExists", "An Identity with this key exists already.");
  }

  const device = newDevice(password);
  await db.insert("BackboneIdentity", [{ ...identity, ...device, createdAt: now }]);
  return { id: device.deviceId, username: device.username };
}

export function newDevice(password: string) {
  const username = generateId("USR");
  return { deviceId: generateId("DVC"), username, passwordHash: digest(username + password) };
}

export function proofOfKey({
  identityPublicKey,
  signedChallenge,
}: z.infer<typeof registrationSchema>) {
  try {
    const publicKey = unpackPublicKey(identityPublicKey);
    const challenge = openChallenge({
      challengeString: signedChallenge.challenge,
      signature: signedChallenge.signature,
    });
    if (challenge.isSignedBy(publicKey)) return { publicKey, challengeId: challenge.id };
  } catch (error) {
    throw error instanceof PairlineError ? invalid("invalidPropertyValue", error.message) : error;
  }
  throw invalid("device.invalidSignature", "The Challenge was not signed with the Identity's key.");
}

async function logIn(
  backbone: Backbone,
  where: { username: string; isWallet: boolean },
  password: string,
): Promise<Caller | undefined> {
  const { username } = where;
  if (!isId("USR", username)) return undefined;

  async function check({ db, now }: Step) {
    const identity = await db.backboneIdentity.findFirst({ where });
    if (!identity || (identity.lockedUntil && identity.lockedUntil > now)) return undefined;

    const isRight = matchesDigest(username + password, identity.passwordHash);
    const failedLogins = isRight ? 0 : identity.failedLogins + 1;
    if (failedLogins >= LOGINS_BEFORE_LOCK) {
      const lockedUntil = new Date(now.getTime() + LOCK_MS);
      await db.backboneIdentity.updateMany({ where, data: { failedLogins: 0, lockedUntil } });
    } else if (failedLogins !== identity.failedLogins) {
      await db.backboneIdentity.updateMany({ where, data: { failedLogins } });
    }
    return isRight ? identity : undefined;
  }
  return write(backbone, check, username);
}

function oauthError(status: number, error: string): Reply {
  return { status, json: { error } };
}
