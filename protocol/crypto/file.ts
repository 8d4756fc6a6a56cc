import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { cipherSchema, decrypt, encrypt } from "./cipher";
import { base64Url, type Bytes, pack, parseJson, toBase64Url, toUtf8, unpack } from "./encoding";
import type { OwnIdentity } from "./identity";
import { secretKeyJson, secretKeySchema } from "./keys";
import { generateKey, sha512 } from "./primitives";
import { sign } from "./signature";
import type { CodeIn } from "@/protocol/error-codes";

// Format and source: docs/protocol.md#file

/** Official peers refuse larger Files. */
export const MAX_FILE_BYTES = 10 * 1024 * 1024;

const metadataSchema = z.object({
  filename: z.string(),
  mimetype: z.string(),
  filesize: z.int().min(0),
  title: z.string().optional(),
  description: z.string().optional(),
  tags: z.array(z.string()).optional(),
  plaintextHash: base64Url,
  secretKey: secretKeySchema,
});

/** `secretKey` opens the content. The key in a reference only opens this metadata. */
export type FileMetadata = z.infer<typeof metadataSchema>;

export type FileDescription = Omit<FileMetadata, "filesize" | "plaintextHash" | "secretKey">;

/** The fields of the Backbone's `POST /Files`, apart from `expiresAt`. */
export interface FileUpload {
  content: Bytes;
  cipherHash: string;
  encryptedProperties: string;
  owner: string;
  ownerSignature: string;
}

export function sealFile(
  identity: OwnIdentity,
  bytes: Uint8Array,
  description: FileDescription,
): { upload: FileUpload; metadata: FileMetadata; key: string } {
  const [key, secretKey] = [generateKey(), generateKey()];
  const hash = sha512(bytes);
  const metadata = {
    ...description,
    filesize: bytes.length,
    plaintextHash: toBase64Url(hash),
    secretKey,
  };
  const properties = JSON.stringify({ ...metadata, secretKey: secretKeyJson(secretKey) });
  const content = toUtf8(JSON.stringify(encrypt(secretKey, bytes)));
  const upload = {
    content,
    cipherHash: toBase64Url(sha512(content)),
    encryptedProperties: pack(encrypt(key, toUtf8(properties))),
    owner: identity.address,
    ownerSignature: pack(sign("Device", identity.deviceKeys.secretKey, hash)),
  };
  return { upload, metadata, key };
}

export function openFileMetadata(file: { encryptedProperties: string }, key: string): FileMetadata {
  const subject = "description of the File";
  const cipher = unpack(cipherSchema, file.encryptedProperties, subject);
  return parseJson(metadataSchema, decrypt(key, cipher, subject), subject);
}

export function openFileContent(
  content: Uint8Array,
  file: { cipherHash: string; plaintextHash: string; secretKey: string },
): Bytes {
  assertHash(content, file.cipherHash, "cipherMismatch");
  const bytes = decrypt(file.secretKey, parseJson(cipherSchema, content, "File"), "File");
  assertHash(bytes, file.plaintextHash, "plaintextHashMismatch");
  return bytes;
}

function assertHash(
  bytes: Uint8Array,
  expected: string,
  code: CodeIn<"error.transport.files">,
): void {
  if (toBase64Url(sha512(bytes)) === expected) return;
  throw new PairlineError(
    `error.transport.files.${code}`,
    "The downloaded File is not the one that its owner described.",
  );
}
