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
  if (content.length > MAX_FILE_BYTES) {
    throw new PairlineError(
      "error.transport.files.maxFileSizeExceeded",
      localized(
        `A File may have at most ${MAX_FILE_BYTES / 2 ** 20} MiB (${MAX_FILE_BYTES} bytes), but this one has ${content.length} bytes.`,
        `Eine Datei darf höchstens ${MAX_FILE_BYTES / 2 ** 20} MiB groß sein.`,
      ),
      { path: ["file"], status: 413 },
    );
  }
  assertInFuture(ctx, expiresAt);
  await assertValidTags(ctx, description.tags ?? []);

  const { upload, metadata, key } = sealFile(ctx.identity, content, description);
  const uploaded = await ctx.backbone.uploadFile(upload, expiresAt);
  const row = newFileRow(ctx, { ...uploaded, cipherHash: upload.cipherHash }, metadata, key);
  return transact(ctx, async (step) => presentFile(step, await step.db.file.create({ data: row })));
}

async function assertValidTags(ctx: Context, tags: string[]): Promise<void> {
  const collection = tags.some(isBackboneTag) ? await ctx.backbone.getTagCollection() : undefined;
  for (const [index, tag] of tags.entries()) {
    const problem = tagProblem(tag, "IdentityFileReference", collection);
    if (problem) throw new PairlineError(INVALID_TAGS, problem, { path: ["tags", index] });
  }
}
