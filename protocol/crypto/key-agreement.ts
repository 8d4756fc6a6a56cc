import { PairlineError } from "@/protocol/content/errors";
import type { Channel } from "./cipher";
import { toBase64Url } from "./encoding";
import {
  deriveKey,
  generateExchangeKeys,
  generateSigningKeys,
  type KeyPair,
  NONCE_BYTES,
  randomBytes,
  sessionKeys,
} from "./primitives";

// Format and source: docs/protocol.md#relationship

/** The requestor loaded the template and asks for the Relationship; the templator decides. */
export type Role = "requestor" | "templator";

/** What one side generates for one Relationship. */
export interface HandshakeKeys {
  exchangeKeys: KeyPair;
  signingKeys: KeyPair;
  baseNonce: string;
}

/** The public half of the other side's `HandshakeKeys`. */
export interface PeerHandshake {
  exchangeKey: string;
  signingKey: string;
  baseNonce: string;
}

/** All that Messages need. These keys never rotate, and outlast termination. */
export interface RelationshipKeys {
  send: Channel;
  receive: Channel;
  signingKeys: KeyPair;
  peerSigningKey: string;
}

const roles = {
  requestor: { side: "server", send: "RELREQ01", receive: "RELTEM01" },
  templator: { side: "client", send: "RELTEM01", receive: "RELREQ01" },
} as const;

export function generateHandshakeKeys(): HandshakeKeys {
  return {
    exchangeKeys: generateExchangeKeys(),
    signingKeys: generateSigningKeys(),
    baseNonce: toBase64Url(randomBytes(NONCE_BYTES)),
  };
}

/** The key of the creation content, from the template's pair and the requestor's ephemeral one. */
export function agreeOnCreationKey(role: Role, own: KeyPair, peerPublicKey: string): string {
  const { send, receive } = agree(role, own, peerPublicKey);
  return deriveKey(role === "requestor" ? send : receive, "REQTMP01");
}

export function agreeOnRelationshipKeys(
  role: Role,
  own: HandshakeKeys,
  peer: PeerHandshake,
): RelationshipKeys {
  const { send, receive } = agree(role, own.exchangeKeys, peer.exchangeKey);
  return {
    send: { key: deriveKey(send, roles[role].send), baseNonce: own.baseNonce },
    receive: { key: deriveKey(receive, roles[role].receive), baseNonce: peer.baseNonce },
    signingKeys: own.signingKeys,
    peerSigningKey: peer.signingKey,
  };
}

function agree(role: Role, own: KeyPair, peerPublicKey: string) {
  const keys = sessionKeys(roles[role].side, own, peerPublicKey);
  if (keys) return keys;
  throw new PairlineError("error.pairline.weakKey", "The peer's exchange key is not safe to use.");
}
