import { Hono } from "hono";
import { z } from "zod";
import { download } from "@/server/api/rest/responses";
import { readMultipart } from "@/server/api/rest/read-body";
import { parse } from "@/protocol/content/parse";
import { idSchema } from "@/protocol/content/primitives";
import { downloadFile } from "@/server/core/files/get";
import { uploadFile, uploadFileSchema } from "@/server/core/files/upload";
import { audited, requireRole, type ConsoleEnv } from "./env";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";

const downloadSchema = z.strictObject({ id: idSchema("FIL") });
const uploadSchema = z.strictObject({ file: z.file() });

export const filesDownloads = new Hono<ConsoleEnv>()
  .get("/files/:id", requireRole("viewer"), audited("files.download"), async (c) => {
    const { file, content } = await downloadFile(
      c.var.core,
      parse(downloadSchema, c.req.param()).id,
    );
    return download({ ...file, content });
  })
  .post("/files", requireRole("operator"), audited("files.upload"), async (c) => {
    const { file } = parse(uploadSchema, await readMultipart(c.req.raw, MAX_FILE_BYTES));
    const description = parse(uploadFileSchema, {
      filename: file.name,
      mimetype: file.type || "application/octet-stream",
    });
    const content = Buffer.from(await file.arrayBuffer());
    const { id, filename, filesize, mimetype } = await uploadFile(c.var.core, {
      ...description,
      content,
    });
    return c.json({ id, filename, filesize, mimetype }, 201);
  });
