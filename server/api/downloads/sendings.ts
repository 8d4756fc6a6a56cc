import { Hono } from "hono";
import { parse } from "@/protocol/content/parse";
import { readMultipart } from "@/server/api/rest/read-body";
import { download } from "@/server/api/rest/responses";
import { documentNumberSchema } from "@/server/features/sendings/documents/draft";
import { readDocument } from "@/server/features/sendings/documents/list";
import { uploadLimits } from "@/server/features/sendings/documents/read-upload";
import {
  uploadDocuments,
  uploadDocumentsSchema,
} from "@/server/features/sendings/documents/upload";
import { sendingIdSchema } from "@/server/features/sendings/get";
import { audited, requireRole, type ConsoleEnv } from "./env";

const documentSchema = sendingIdSchema.extend({ number: documentNumberSchema });

export const sendingsDownloads = new Hono<ConsoleEnv>()
  .post(
    "/sendings/:id/documents",
    requireRole("operator"),
    audited("sendings.upload"),
    async (c) => {
      const { id } = parse(sendingIdSchema, c.req.param());
      const body = await readMultipart(c.req.raw, uploadLimits.zipBytes);
      return c.json(await uploadDocuments(c.var.core, id, parse(uploadDocumentsSchema, body)), 201);
    },
  )
  .get(
    "/sendings/:id/documents/:number",
    requireRole("operator"),
    audited("sendings.download"),
    async (c) => {
      const { id, number } = parse(documentSchema, c.req.param());
      return download(await readDocument(c.var.core, id, number));
    },
  );
