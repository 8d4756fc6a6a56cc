import { z } from "zod";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { idSchema } from "@/protocol/content/primitives";
import {
  openChallenge,
  sealChallenge,
  type Challenge,
  type SignedChallenge,
} from "@/protocol/crypto/challenge";
import type { Context } from "../context";
import { unlessMissing } from "../missing";
import type { Relationship } from "../object-schemas";
import {
  findLiveRelationship,
  getRelationshipRow,
  presentRelationship,
} from "../relationships/get";
import { messageKeys } from "../relationships/keys";

export const createChallengeSchema = z.strictObject({
  challengeType: z.enum(["Identity", "Device", "Relationship"]),
  relationship: idSchema("REL").optional().describe("For the type Relationship."),
});

export const validateChallengeSchema = z.strictObject({
  challengeString: z.string().max(2000),
  signature: z.string().max(2000),
});

type CreateChallenge = z.output<typeof createChallengeSchema>;

/** Signs a Challenge from the Backbone, with which a peer can check who it is talking to. */
export async function createChallenge(
  ctx: Context,
  input: CreateChallenge,
): Promise<Challenge & SignedChallenge> {
  const secretKey = await signingKey(ctx, input);
  const challenge = { ...(await ctx.backbone.createChallenge()), type: input.challengeType };
  return { ...challenge, ...sealChallenge(challenge, secretKey) };
}

async function signingKey(
  ctx: Context,
  { challengeType, relationship }: CreateChallenge,
): Promise<string> {
  if (challengeType === "Identity") return ctx.identity.identityKeys.secretKey;
  if (challengeType === "Device") return ctx.identity.deviceKeys.secretKey;
  if (!relationship)
    throw invalidValue(["relationship"], "Is required for this type of Challenge.");

  const row = await getRelationshipRow(ctx, relationship);
  if (row.status === "Active") return messageKeys(ctx, row).signingKeys.secretKey;
  throw new PairlineError(
    "error.transport.challenges.challengeTypeRequiresActiveRelationship",
    `The Relationship is ${row.status}, but must be Active.`,
    { path: ["relationship"] },
  );
}

export async function validateChallenge(
  ctx: Context,
  signed: SignedChallenge,
): Promise<{ isValid: boolean; correspondingRelationship?: Relationship }> {
  const challenge = openChallenge(signed);
  const { createdBy, type } = challenge;
  if (!createdBy) return { isValid: false };

  const relationship = await findLiveRelationship(ctx, createdBy);
  if (relationship?.status !== "Active") {
    throw new PairlineError(
      "error.transport.recordNotFound",
      `There is no Active Relationship with the Challenge's creator ${createdBy}.`,
    );
  }
  if (type === "Device") {
    throw new PairlineError(
      "error.runtime.notSupported",
      "A Device's key is never published, so its Challenges cannot be validated.",
    );
  }

  const key =
    type === "Identity"
      ? relationship.peerPublicKey
      : messageKeys(ctx, relationship).peerSigningKey;
  const issued = await unlessMissing(ctx.backbone.getChallenge(challenge.id));
  const isFresh = [challenge, issued].every((one) => one && new Date(one.expiresAt) > ctx.now());
  return isFresh && issued?.createdBy === createdBy && challenge.isSignedBy(key)
    ? { isValid: true, correspondingRelationship: presentRelationship(relationship) }
    : { isValid: false };
}
