import { Hono, type Context as HttpContext } from "hono";
import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { addressSchema } from "@/protocol/content/primitives";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";
import { parseReference } from "@/protocol/crypto/reference";
import { readJson, readMultipart } from "@/server/api/rest/read-body";
import { fileIdOf, standInFor } from "@/server/auth/file-stand-in";
import type { Context } from "@/server/core/context";
import { findFileRow, presentFile } from "@/server/core/files/get";
import { loadFile } from "@/server/core/files/load";
import { uploadFile, uploadFileSchema } from "@/server/core/files/upload";
import { fromJson } from "@/server/db/columns";
import { FILE_VALUE_TYPES, referencePrefixOf } from "@/server/features/personal-data/files";
import { audited, requireRole, type ConsoleEnv } from "./env";

const uploadSchema = z.strictObject({ file: z.file() });
const loadSchema = z.strictObject({ reference: z.string().max(2048) });

type Call = HttpContext<ConsoleEnv>;

/** Turns a file into the reference that an Attribute holds, and such a reference into its file. */
export const fileReferences = new Hono<ConsoleEnv>()
  .post("/file-references", requireRole("operator"), audited("files.upload"), (c) =>
    upload(c, c.var.core),
  )
  .post("/file-references/load", requireRole("viewer"), (c) => load(c, c.var.core))
  .post("/wallet/:person/file-references", requireRole("operator"), async (c) =>
    upload(c, await practicePerson(c)),
  )
  .post("/wallet/:person/file-references/load", requireRole("operator"), async (c) =>
    load(c, await practicePerson(c)),
  );

function practicePerson(c: Call): Promise<Context> {
  return c.var.connector.sandbox.person(parse(addressSchema, c.req.param("person")));
}

async function upload(c: Call, ctx: Context) {
  const { file } = parse(uploadSchema, await readMultipart(c.req.raw, MAX_FILE_BYTES));
  const description = parse(uploadFileSchema, {
    filename: file.name,
    mimetype: file.type || "application/octet-stream",
  });
  const content = Buffer.from(await file.arrayBuffer());
  const { reference } = await uploadFile(ctx, { ...description, content });
  return c.json({ reference: withoutBackboneUrl(reference.truncated) }, 201);
}

/** An Attribute's reference has at most 150 characters, which a long URL would exceed. */
function withoutBackboneUrl(truncated: string): string {
  const parts = Buffer.from(truncated, "base64url").toString();
  return Buffer.from(parts.replace(/@[^|]*/, "")).toString("base64url");
}

/** The reference itself, or the one that a viewer's stand-in stands for. */
async function referenceBehind(ctx: Context, given: string): Promise<string> {
  const id = fileIdOf(given);
  if (!id) return given;
  const row = await findFileRow(ctx, id);
  const details = await ctx.db.attribute.findMany({
    where: {
      identityId: ctx.identity.id,
      valueType: { in: FILE_VALUE_TYPES },
      OR: [id, referencePrefixOf(id)].map((contains) => ({ content: { contains } })),
    },
    select: { content: true },
  });
  const reference = [
    ...(row ? [presentFile(ctx, row).reference.truncated] : []),
    ...details.map(({ content }) => fromJson<{ value: { value: string } }>(content).value.value),
  ].find((candidate) => standInFor(candidate) === given);
  if (!reference) throw notFound("File", id);
  return reference;
}

async function load(c: Call, ctx: Context) {
  const given = parse(loadSchema, await readJson(c.req.raw)).reference;
  const reference = await referenceBehind(ctx, given);
  const wanted = parseReference(reference);
  const row = await findFileRow(ctx, wanted.id);
  const known = row && presentFile(ctx, row);
  // The id alone proves nothing: a peer could name someone else's file.
  const isKnown = known && parseReference(known.reference.truncated).key === wanted.key;
  const { id, filename, filesize } = isKnown ? known : await loadFile(ctx, { reference });
  return c.json({ id, filename, filesize });
}
