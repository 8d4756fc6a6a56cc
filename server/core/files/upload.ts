import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { dateSchema, text } from "@/protocol/content/primitives";
import { INVALID_TAGS, isBackboneTag, tagProblem, tagsSchema } from "@/protocol/content/tags";
import { MAX_FILE_BYTES, sealFile } from "@/protocol/crypto/file";
import { assertInFuture } from "../references";
import { transact, type Context } from "../context";
import type { StoredFile } from "../object-schemas";
import { newFileRow, presentFile } from "./get";

const OFFICIAL_CIPHER_BYTES = 10 * 2 ** 20;
const NEVER = "9999-12-31T00:00:00.000Z";

/** Everything about an upload but its bytes. */
export const uploadFileSchema = z.strictObject({
  filename: text(255, 1),
  mimetype: text(255, 1),
  title: text(200).optional(),
  description: text(1000).optional(),
  tags: tagsSchema.optional(),
  expiresAt: dateSchema.optional(),
});

export async function uploadFile(
  ctx: Context,
  input: z.output<typeof uploadFileSchema> & { content: Buffer },
): Promise<StoredFile> {
  const { content, expiresAt = NEVER, ...description } = input;
  await assertFits(ctx, content.length);
  assertInFuture(ctx, expiresAt);
  await assertValidTags(ctx, description.tags ?? []);

  const { upload, metadata, key } = sealFile(ctx.identity, content, description);
  const uploaded = await ctx.backbone.uploadFile(upload, expiresAt);
  const row = newFileRow(ctx, { ...uploaded, cipherHash: upload.cipherHash }, metadata, key);
  return transact(
    ctx,
    async (step) => presentFile(step, await step.db.file.create({ data: row })),
    { key: row.id },
  );
}

async function assertFits({ backbone }: Context, bytes: number): Promise<void> {
  if (bytes <= fileBytesIn(OFFICIAL_CIPHER_BYTES)) return;
  const cipherBytes = (await backbone.getMaxCipherBytes()) ?? OFFICIAL_CIPHER_BYTES;
  const limit = Math.min(MAX_FILE_BYTES, fileBytesIn(cipherBytes));
  if (bytes <= limit) return;
  const mebibytes = Math.floor((limit / 2 ** 20) * 10) / 10;
  throw new PairlineError(
    "error.transport.files.maxFileSizeExceeded",
    localized(
      `A File may have at most ${mebibytes} MiB (${limit} bytes), but this one has ${bytes} bytes.`,
      `Eine Datei darf höchstens ${mebibytes.toLocaleString("de")} MiB groß sein.`,
    ),
    { path: ["file"], status: 413 },
  );
}

/** A File travels as base64 in a small JSON envelope. */
function fileBytesIn(cipherBytes: number): number {
  return Math.floor((cipherBytes * 3) / 4) - 256;
}

async function assertValidTags(ctx: Context, tags: string[]): Promise<void> {
  const collection = tags.some(isBackboneTag) ? await ctx.backbone.getTagCollection() : undefined;
  for (const [index, tag] of tags.entries()) {
    const problem = tagProblem(tag, "IdentityFileReference", collection);
    if (problem) throw new PairlineError(INVALID_TAGS, problem, { path: ["tags", index] });
  }
}
