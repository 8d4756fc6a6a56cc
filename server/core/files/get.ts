import { notFound } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { BackboneFile } from "@/protocol/backbone-client/responses";
import { openFileContent, type FileMetadata } from "@/protocol/crypto/file";
import { presentReference, type ReferenceParts } from "../references";
import { ownRow, type Context, type ReadContext } from "../context";
import type { StoredFile } from "../object-schemas";

export type FileRow = NewRow<"File">;

export interface FileSecrets extends ReferenceParts {
  secretKey: string;
  cipherHash: string;
  plaintextHash: string;
  ownershipToken?: string;
}

export function findFileRow(scope: ReadContext, id: string): Promise<FileRow | null> {
  return scope.db.file.findUnique({ where: ownRow(scope, id) });
}

export async function getFileRow(scope: ReadContext, id: string): Promise<FileRow> {
  const row = await findFileRow(scope, id);
  if (!row) throw notFound("File", id);
  return row;
}

export async function getFile(scope: ReadContext, id: string): Promise<StoredFile> {
  return presentFile(scope, await getFileRow(scope, id));
}

/** Fetches and decrypts a File's bytes, checked against the hashes that its owner gave. */
export async function downloadFile(
  ctx: Context,
  id: string,
): Promise<{ file: StoredFile; content: Buffer }> {
  const row = await getFileRow(ctx, id);
  const secrets = ctx.vault.open<FileSecrets>(row.sealedSecrets);
  const content = Buffer.from(openFileContent(await ctx.backbone.downloadFile(id), secrets));
  return { file: presentFile(ctx, row), content };
}

export function presentFile(scope: ReadContext, row: FileRow): StoredFile {
  const secrets = scope.vault.open<FileSecrets>(row.sealedSecrets);
  return {
    id: row.id,
    isOwn: row.isOwn,
    createdBy: row.createdBy,
    createdByDevice: row.createdByDevice,
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt.toISOString(),
    filename: row.filename,
    filesize: row.filesize,
    mimetype: row.mimetype,
    title: row.title ?? undefined,
    description: row.description ?? undefined,
    tags: row.tags === null ? undefined : fromJson<string[]>(row.tags),
    reference: presentReference(scope, row, secrets).reference,
    owner: row.owner,
    ownershipToken: secrets.ownershipToken,
    ownershipIsLocked: row.ownershipIsLocked || undefined,
  };
}

const MAX_INT = 2 ** 31 - 1;

export function newFileRow(
  scope: ReadContext,
  file: Omit<BackboneFile, "encryptedProperties"> & { ownershipToken?: string },
  metadata: FileMetadata,
  key: string,
): FileRow {
  const { secretKey, plaintextHash } = metadata;
  const { cipherHash, ownershipToken } = file;
  return {
    identityId: scope.identity.id,
    id: file.id,
    createdBy: file.createdBy,
    createdByDevice: file.createdByDevice,
    createdAt: new Date(file.createdAt),
    expiresAt: new Date(file.expiresAt),
    filename: metadata.filename,
    filesize: Math.min(metadata.filesize, MAX_INT),
    mimetype: metadata.mimetype,
    title: metadata.title ?? null,
    description: metadata.description ?? null,
    tags: metadata.tags ? JSON.stringify(metadata.tags) : null,
    ...ownershipColumns(scope, file.owner, {
      key,
      secretKey,
      cipherHash,
      plaintextHash,
      ownershipToken,
    }),
  };
}

export function ownershipColumns(
  { identity, vault }: ReadContext,
  owner: string,
  secrets: FileSecrets,
) {
  return {
    owner,
    isOwn: owner === identity.address,
    ownershipIsLocked: false,
    ownershipTokenDigest: secrets.ownershipToken ? vault.digest(secrets.ownershipToken) : null,
    sealedSecrets: vault.seal(secrets),
  };
}
