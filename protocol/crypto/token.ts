import { z } from "zod";
import { cipherSchema, decrypt, encrypt } from "./cipher";
import { base64UrlOf, pack, parseJson, parseValue, toUtf8, unpack } from "./encoding";
import { isId } from "./ids";
import { secretKeyJson, secretKeySchema } from "./keys";
import { locationFromNumber, locationToNumber, PASSWORD_TYPE, SALT_BYTES } from "./password";
import { generateKey } from "./primitives";
import type { Reference } from "./reference";

// Format and source: docs/protocol.md#token

const SUBJECT = "Token";
const TEMPLATE_TYPE = "TokenContentRelationshipTemplate";
const FILE_TYPE = "TokenContentFile";

const typedSchema = z.object({ "@type": z.string() });
const templateSchema = z.object({
  templateId: z.string().refine((id) => isId("RLT", id), "expected a RelationshipTemplate's id"),
  secretKey: secretKeySchema,
  forIdentity: z.string().optional(),
  passwordProtection: z
    .object({
      passwordType: z.string().regex(PASSWORD_TYPE),
      salt: base64UrlOf(SALT_BYTES),
      passwordLocationIndicator: z.int().min(0).max(99).transform(locationFromNumber).optional(),
    })
    .optional(),
});
const fileSchema = z.object({
  fileId: z.string().refine((id) => isId("FIL", id), "expected the id of a File"),
  secretKey: secretKeySchema,
});

/** Gives `content` for the Backbone and `key` for the reference. Tokens are not signed. */
export function sealToken(content: unknown): { content: string; key: string } {
  const key = generateKey();
  return { content: pack(encrypt(key, toUtf8(JSON.stringify(content)))), key };
}

export function openToken(token: { content: string }, key: string): unknown {
  const plaintext = decrypt(key, unpack(cipherSchema, token.content, SUBJECT), SUBJECT);
  return parseJson(z.unknown(), plaintext, SUBJECT);
}

/** The content of a Token that leads to a template. `forIdentity` must be the whole address. */
export function templateTokenContent({ id, key, forIdentity, passwordProtection }: Reference) {
  return {
    "@type": TEMPLATE_TYPE,
    templateId: id,
    secretKey: secretKeyJson(key),
    forIdentity,
    passwordProtection: passwordProtection && {
      passwordType: passwordProtection.passwordType,
      salt: passwordProtection.salt,
      passwordLocationIndicator: locationToNumber(passwordProtection.passwordLocationIndicator),
    },
  };
}

export function fileTokenContent({ id, key }: Reference) {
  return { "@type": FILE_TYPE, fileId: id, secretKey: secretKeyJson(key) };
}

/** Where a Token's content leads, or `undefined` if it is free-form. */
export function referenceInToken(
  content: unknown,
): (Reference & { kind: "RelationshipTemplate" | "File" }) | undefined {
  const type = typedSchema.safeParse(content).data?.["@type"];
  if (type === TEMPLATE_TYPE) {
    const { templateId, secretKey, ...access } = parseValue(templateSchema, content, SUBJECT);
    return { kind: "RelationshipTemplate", id: templateId, key: secretKey, ...access };
  }
  if (type === FILE_TYPE) {
    const { fileId, secretKey } = parseValue(fileSchema, content, SUBJECT);
    return { kind: "File", id: fileId, key: secretKey };
  }
  return undefined;
}
