import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { cipherSchema, decrypt, encrypt } from "./cipher";
import { base64UrlOf, pack, parseJson, toUtf8, unpack } from "./encoding";
import {
  assertSender,
  identityJson,
  type OwnIdentity,
  type PeerIdentity,
  peerIdentitySchema,
} from "./identity";
import {
  agreeOnCreationKey,
  generateHandshakeKeys,
  type HandshakeKeys,
  type PeerHandshake,
} from "./key-agreement";
import { publicKeyJson, publicKeySchema } from "./keys";
import { generateExchangeKeys, type KeyPair, NONCE_BYTES } from "./primitives";
import { forgedSignature, isSignedBy, sign, signatureSchema } from "./signature";

// Format and source: docs/protocol.md#relationship

const SUBJECT = "creation content of the Relationship";

const envelopeSchema = z.object({
  cipher: cipherSchema,
  publicCreationContentCrypto: z.object({
    exc: publicKeySchema,
    sig: publicKeySchema,
    eph: publicKeySchema,
    nnc: base64UrlOf(NONCE_BYTES),
  }),
});
const signedSchema = z.object({
  serializedCreationContent: z.string(),
  deviceSignature: signatureSchema,
  relationshipSignature: signatureSchema,
});
const wrapperSchema = z.object({
  identity: peerIdentitySchema,
  templateId: z.string(),
  content: z.unknown(),
});

export interface OpenedCreation {
  identity: PeerIdentity;
  content: unknown;
  peerHandshake: PeerHandshake;
}

/** The requestor's first step. It keeps `handshakeKeys` until the templator has answered. */
export function sealCreation(
  identity: OwnIdentity,
  template: { id: string; templatePublicKey: string },
  content: unknown,
): { creationContent: string; handshakeKeys: HandshakeKeys } {
  const handshakeKeys = generateHandshakeKeys();
  const ephemeralKeys = generateExchangeKeys();
  const key = agreeOnCreationKey("requestor", ephemeralKeys, template.templatePublicKey);

  const text = JSON.stringify({
    identity: identityJson(identity),
    templateId: template.id,
    content,
  });
  const signed = JSON.stringify({
    serializedCreationContent: text,
    deviceSignature: sign("Device", identity.deviceKeys.secretKey, text),
    relationshipSignature: sign("Relationship", handshakeKeys.signingKeys.secretKey, text),
  });
  const creationContent = pack({
    cipher: encrypt(key, toUtf8(signed)),
    publicCreationContentCrypto: {
      exc: publicKeyJson(handshakeKeys.exchangeKeys.publicKey),
      sig: publicKeyJson(handshakeKeys.signingKeys.publicKey),
      eph: publicKeyJson(ephemeralKeys.publicKey),
      nnc: handshakeKeys.baseNonce,
    },
  });
  return { creationContent, handshakeKeys };
}

/** Takes the Relationship as the Backbone gave it, and the keys kept from `sealTemplate`. */
export function openCreation(
  relationship: { creationContent: string; from: string; relationshipTemplateId: string },
  templateKeys: KeyPair,
): OpenedCreation {
  const envelope = unpack(envelopeSchema, relationship.creationContent, SUBJECT);
  const { exc, sig, eph, nnc } = envelope.publicCreationContentCrypto;
  const key = agreeOnCreationKey("templator", templateKeys, eph);
  const signed = parseJson(signedSchema, decrypt(key, envelope.cipher, SUBJECT), SUBJECT);
  const text = signed.serializedCreationContent;
  if (!isSignedBy(sig, text, signed.relationshipSignature)) throw forgedSignature(SUBJECT);

  const { identity, templateId, content } = parseJson(wrapperSchema, text, SUBJECT);
  assertSender(identity, relationship.from, SUBJECT);
  if (templateId !== relationship.relationshipTemplateId) {
    throw new PairlineError(
      "error.pairline.envelopeMismatch",
      `The ${SUBJECT} was written for another RelationshipTemplate.`,
    );
  }
  return {
    identity,
    content,
    peerHandshake: { exchangeKey: exc, signingKey: sig, baseNonce: nnc },
  };
}
