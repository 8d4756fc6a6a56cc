import { z } from "zod";
import { cipherSchema, decrypt, encrypt } from "./cipher";
import { pack, parseJson, toUtf8, unpack } from "./encoding";
import {
  assertSender,
  identityJson,
  type OwnIdentity,
  type PeerIdentity,
  peerIdentitySchema,
} from "./identity";
import { generateId } from "./ids";
import { publicKeyJson, publicKeySchema } from "./keys";
import { generateExchangeKeys, generateKey, type KeyPair } from "./primitives";
import { forgedSignature, isSignedBy, sign, signatureSchema } from "./signature";

// Format and source: docs/protocol.md#relationshiptemplate

const SUBJECT = "RelationshipTemplate";

const signedSchema = z.object({ serializedTemplate: z.string(), deviceSignature: signatureSchema });
const wrapperSchema = z.object({
  identity: peerIdentitySchema,
  templateKey: publicKeySchema,
  content: z.unknown(),
});

export interface SealedTemplate {
  /** For the Backbone. */
  content: string;
  /** For the reference. */
  key: string;
  /** Kept by the templator, to open the creation content of every Relationship made from it. */
  templateKeys: KeyPair;
}

export interface OpenedTemplate {
  identity: PeerIdentity;
  templatePublicKey: string;
  content: unknown;
}

export function sealTemplate(identity: OwnIdentity, content: unknown): SealedTemplate {
  const key = generateKey();
  const templateKeys = generateExchangeKeys();
  const serializedTemplate = JSON.stringify({
    identity: identityJson(identity),
    templateKey: { id: generateId("TRPRTK"), ...publicKeyJson(templateKeys.publicKey) },
    content,
  });
  // Despite the field's name, the protocol wants the Identity's key here.
  const deviceSignature = sign("Identity", identity.identityKeys.secretKey, serializedTemplate);
  const signed = toUtf8(JSON.stringify({ serializedTemplate, deviceSignature }));
  return { content: pack(encrypt(key, signed)), key, templateKeys };
}

/** Takes the template as the Backbone gave it, and the key from its reference. */
export function openTemplate(
  template: { content: string; createdBy: string },
  key: string,
): OpenedTemplate {
  const plaintext = decrypt(key, unpack(cipherSchema, template.content, SUBJECT), SUBJECT);
  const { serializedTemplate, deviceSignature } = parseJson(signedSchema, plaintext, SUBJECT);
  const { identity, templateKey, content } = parseJson(wrapperSchema, serializedTemplate, SUBJECT);
  if (!isSignedBy(identity.publicKey, serializedTemplate, deviceSignature)) {
    throw forgedSignature(SUBJECT);
  }
  assertSender(identity, template.createdBy, SUBJECT);
  return { identity, templatePublicKey: templateKey, content };
}
