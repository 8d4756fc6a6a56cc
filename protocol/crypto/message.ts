import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import {
  cipherSchema,
  countedCipherSchema,
  decrypt,
  decryptCounted,
  encrypt,
  encryptCounted,
} from "./cipher";
import { pack, parseJson, toBase64Url, toUtf8, unpack } from "./encoding";
import { isId } from "./ids";
import type { RelationshipKeys } from "./key-agreement";
import { secretKeyJson, secretKeySchema } from "./keys";
import { blake2b, generateKey, KEY_BYTES } from "./primitives";
import { forgedSignature, isSignedBy, sign, signatureSchema } from "./signature";
import type { CodeIn } from "@/protocol/error-codes";

// Format and source: docs/protocol.md#message

const SUBJECT = "Message";

const signedSchema = z.object({
  message: z.string(),
  // Only here does a signature travel as JSON text inside JSON.
  signatures: z.array(z.object({ recipient: z.string(), signature: z.string() })),
});
const attachmentSchema = z.object({
  id: z.string().refine((id) => isId("FIL", id), "expected the id of a File"),
  key: secretKeySchema,
});
const wrapperSchema = z.object({
  content: z.unknown(),
  createdAt: z.string(),
  recipients: z.array(z.string()),
  attachments: z.array(attachmentSchema).default([]),
});

/** An attachment's `key` is the one in the File's reference. */
export type OpenedMessage = z.infer<typeof wrapperSchema>;

export interface MessageDraft {
  content: unknown;
  createdAt: string;
  attachments: readonly { id: string; key: string }[];
  /** Raise and store a Relationship's counter before its use; the first Message has 1. */
  recipients: readonly { address: string; keys: RelationshipKeys; counter: number }[];
}

/** The body of the Backbone's `POST /Messages`. */
export interface SealedMessage {
  body: string;
  attachments: { id: string }[];
  recipients: { address: string; encryptedKey: string }[];
}

export function sealMessage({
  content,
  createdAt,
  attachments,
  recipients,
}: MessageDraft): SealedMessage {
  const message = JSON.stringify({
    content,
    createdAt,
    recipients: recipients.map(({ address }) => address),
    attachments: attachments.map(({ id, key }) => ({ id, key: secretKeyJson(key) })),
  });
  const signatures = recipients.map(({ address, keys }) => ({
    recipient: address,
    signature: JSON.stringify(sign("Relationship", keys.signingKeys.secretKey, message)),
  }));
  const key = messageKey(recipients);
  const keyText = toUtf8(JSON.stringify(secretKeyJson(key)));
  return {
    body: pack(encrypt(key, toUtf8(JSON.stringify({ message, signatures })))),
    attachments: attachments.map(({ id }) => ({ id })),
    recipients: recipients.map(({ address, keys, counter }) => ({
      address,
      encryptedKey: pack(encryptCounted(keys.send, counter, keyText)),
    })),
  };
}

/**
 * The counter is the nonce under which this key is encrypted. With the key derived from it, a counter
 * that is repeated after a rollback encrypts the same bytes again, which reveals nothing.
 */
function messageKey([only, ...others]: MessageDraft["recipients"]): string {
  if (!only || others.length > 0) return generateKey();
  const input = `pairline message key ${only.counter} ${only.keys.signingKeys.secretKey}`;
  return toBase64Url(blake2b(toUtf8(input), KEY_BYTES));
}

/** Takes any counter in any order, as peers do not keep one. Duplicates are told by Message id. */
export function openMessage(
  sealed: Pick<SealedMessage, "body" | "recipients">,
  ownAddress: string,
  keys: RelationshipKeys,
): OpenedMessage {
  const entry = sealed.recipients.find(({ address }) => address === ownAddress);
  if (!entry) throw refusal("ownAddressNotInList", "is not addressed to this Identity");
  const keyCipher = unpack(countedCipherSchema, entry.encryptedKey, SUBJECT);
  const key = parseJson(secretKeySchema, decryptCounted(keys.receive, keyCipher, SUBJECT), SUBJECT);
  const plaintext = decrypt(key, unpack(cipherSchema, sealed.body, SUBJECT), SUBJECT);

  const { message, signatures } = parseJson(signedSchema, plaintext, SUBJECT);
  const signature = signatures.find(({ recipient }) => recipient === ownAddress)?.signature;
  if (!signature) throw refusal("signatureListMismatch", "has no signature for this Identity");
  if (!isSignedBy(keys.peerSigningKey, message, parseJson(signatureSchema, signature, SUBJECT))) {
    throw forgedSignature(SUBJECT, "error.transport.messages.signatureNotValid");
  }

  const opened = parseJson(wrapperSchema, message, SUBJECT);
  if (!opened.recipients.includes(ownAddress)) {
    throw refusal("plaintextMismatch", "was signed for other recipients");
  }
  return opened;
}

function refusal(code: CodeIn<"error.transport.messages">, problem: string): PairlineError {
  return new PairlineError(`error.transport.messages.${code}`, `The Message ${problem}.`);
}
