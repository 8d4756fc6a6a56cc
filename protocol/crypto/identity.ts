import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { deriveAddress, isAddressOf } from "./address";
import { publicKeyJson, publicKeySchema } from "./keys";
import { generateSigningKeys, type KeyPair } from "./primitives";

export interface OwnIdentity {
  address: string;
  identityKeys: KeyPair;
  deviceKeys: KeyPair;
}

export interface PeerIdentity {
  address: string;
  publicKey: string;
}

export const peerIdentitySchema = z.object({ address: z.string(), publicKey: publicKeySchema });

/** `host` is the Backbone's host name, which is part of every address. */
export function generateIdentity(host: string): OwnIdentity {
  const identityKeys = generateSigningKeys();
  const address = deriveAddress(identityKeys.publicKey, host);
  return { address, identityKeys, deviceKeys: generateSigningKeys() };
}

export function identityJson({ address, identityKeys }: OwnIdentity) {
  return { address, publicKey: publicKeyJson(identityKeys.publicKey) };
}

/** The Identity named inside an envelope must own its key, and be the sender the Backbone saw. */
export function assertSender(identity: PeerIdentity, sender: string, subject: string): void {
  if (identity.address === sender && isAddressOf(identity.publicKey, sender)) return;
  throw new PairlineError(
    "error.pairline.identityMismatch",
    `The ${subject} names an address or a key that does not belong to its sender ${sender}.`,
  );
}
