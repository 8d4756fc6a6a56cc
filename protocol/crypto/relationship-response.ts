import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { countedCipherSchema, decryptCounted, encryptCounted } from "./cipher";
import { base64UrlOf, pack, parseJson, toUtf8, unpack } from "./encoding";
import type { OwnIdentity } from "./identity";
import {
  agreeOnRelationshipKeys,
  generateHandshakeKeys,
  type HandshakeKeys,
  type PeerHandshake,
  type RelationshipKeys,
} from "./key-agreement";
import { ALGORITHM, publicKeyJson, publicKeySchema } from "./keys";
import { NONCE_BYTES } from "./primitives";
import { forgedSignature, isSignedBy, sign, signatureSchema } from "./signature";

// Format and source: docs/protocol.md#relationship

const SUBJECT = "acceptance of the Relationship";
const SENDING_STATE = 2;

const envelopeSchema = z.object({
  cipher: countedCipherSchema,
  publicCreationResponseContentCrypto: z.object({
    exc: publicKeySchema,
    sig: publicKeySchema,
    sta: z.object({ nnc: base64UrlOf(NONCE_BYTES) }),
  }),
});
const signedSchema = z.object({
  serializedCreationResponseContent: z.string(),
  deviceSignature: signatureSchema,
  relationshipSignature: signatureSchema,
});
const wrapperSchema = z.object({ relationshipId: z.string() });

export interface TemplatorKeys extends RelationshipKeys {
  exchangePublicKey: string;
}

/** Generate these once and store them: after a lost answer to Accept, the peer already holds them. */
export function generateTemplatorKeys(peer: PeerHandshake): TemplatorKeys {
  const own = generateHandshakeKeys();
  const keys = agreeOnRelationshipKeys("templator", own, peer);
  return { ...keys, exchangePublicKey: own.exchangeKeys.publicKey };
}

/** Gives the same bytes every time, so repeating it is safe. Uses counter 0; Messages start at 1. */
export function sealCreationResponse(
  identity: OwnIdentity,
  relationshipId: string,
  keys: TemplatorKeys,
): string {
  const text = JSON.stringify({ relationshipId });
  const signed = JSON.stringify({
    serializedCreationResponseContent: text,
    deviceSignature: sign("Device", identity.deviceKeys.secretKey, text),
    relationshipSignature: sign("Relationship", keys.signingKeys.secretKey, text),
  });
  return pack({
    cipher: encryptCounted(keys.send, 0, toUtf8(signed)),
    publicCreationResponseContentCrypto: {
      exc: publicKeyJson(keys.exchangePublicKey),
      sig: publicKeyJson(keys.signingKeys.publicKey),
      sta: { nnc: keys.send.baseNonce, alg: ALGORITHM, typ: SENDING_STATE },
    },
  });
}

/** The requestor's last step: takes the accepted Relationship and the keys from `sealCreation`. */
export function openCreationResponse(
  relationship: { id: string; creationResponseContent: string },
  handshakeKeys: HandshakeKeys,
): RelationshipKeys {
  const envelope = unpack(envelopeSchema, relationship.creationResponseContent, SUBJECT);
  const { exc, sig, sta } = envelope.publicCreationResponseContentCrypto;
  const peer = { exchangeKey: exc, signingKey: sig, baseNonce: sta.nnc };
  const keys = agreeOnRelationshipKeys("requestor", handshakeKeys, peer);

  const plaintext = decryptCounted(keys.receive, envelope.cipher, SUBJECT);
  const signed = parseJson(signedSchema, plaintext, SUBJECT);
  const text = signed.serializedCreationResponseContent;
  if (!isSignedBy(sig, text, signed.relationshipSignature)) throw forgedSignature(SUBJECT);
  if (parseJson(wrapperSchema, text, SUBJECT).relationshipId !== relationship.id) {
    throw new PairlineError(
      "error.pairline.envelopeMismatch",
      `The ${SUBJECT} was written for another Relationship.`,
    );
  }
  return keys;
}
