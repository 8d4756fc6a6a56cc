import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { pack, parseJson, unpack } from "./encoding";
import { isId } from "./ids";
import { isSignedBy, sign, signatureSchema } from "./signature";
import type { CodeIn } from "@/protocol/error-codes";

// Format and source: docs/protocol.md#challenge

const challengeSchema = z.object({
  id: z.string().refine((id) => isId("CHL", id), "expected the id of a Challenge"),
  expiresAt: z.iso.datetime({ offset: true }),
  createdBy: z.string().optional(),
  createdByDevice: z.string().optional(),
  type: z.enum(["Identity", "Device", "Relationship"]),
});

export type Challenge = z.infer<typeof challengeSchema>;

export interface SignedChallenge {
  challengeString: string;
  signature: string;
}

export interface OpenedChallenge extends Challenge {
  /** Which key to ask about follows from `createdBy` and `type`. */
  isSignedBy(publicKey: string): boolean;
}

/** `secretKey` must be the key that the Challenge's `type` names. */
export function sealChallenge(challenge: Challenge, secretKey: string): SignedChallenge {
  const challengeString = JSON.stringify(challenge);
  return { challengeString, signature: pack(sign(challenge.type, secretKey, challengeString)) };
}

export function openChallenge(signed: SignedChallenge): OpenedChallenge {
  const { challengeString } = signed;
  const signature = field("signature", "invalidSignature", () =>
    unpack(signatureSchema, signed.signature, "signature"),
  );
  const challenge = field("challengeString", "invalidChallengeString", () =>
    parseJson(challengeSchema, challengeString, "Challenge"),
  );
  return { ...challenge, isSignedBy: (key) => isSignedBy(key, challengeString, signature) };
}

/** enmeshed has an error code for each of the two fields. */
function field<T>(name: string, code: CodeIn<"error.runtime.challenges">, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof PairlineError)) throw cause;
    throw new PairlineError(`error.runtime.challenges.${code}`, cause.message, {
      path: [name],
      cause,
    });
  }
}
