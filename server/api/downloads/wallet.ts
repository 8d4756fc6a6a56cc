import { Hono } from "hono";
import { z } from "zod";
import { download } from "@/server/api/rest/responses";
import { parse } from "@/protocol/content/parse";
import { addressSchema, idSchema } from "@/protocol/content/primitives";
import { downloadFile } from "@/server/core/files/get";
import { requireRole, type ConsoleEnv } from "./env";
import { fileReferences } from "./file-references";

const attachmentSchema = z.strictObject({ person: addressSchema, id: idSchema("FIL") });

export const walletDownloads = new Hono<ConsoleEnv>()
  .route("/", fileReferences)
  .get("/wallet/:person/files/:id", requireRole("operator"), async (c) => {
    const { person, id } = parse(attachmentSchema, c.req.param());
    const { file, content } = await downloadFile(await c.var.connector.sandbox.person(person), id);
    return download({ ...file, content });
  });
