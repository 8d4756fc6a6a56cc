import { Hono } from "hono";
import { readMultipart } from "@/server/api/rest/read-body";
import { streamFile } from "@/server/api/rest/responses";
import { recordAudit } from "@/server/auth/audit";
import { parse } from "@/protocol/content/parse";
import { audited, requireRole, type ConsoleEnv } from "./env";
import { assertCanSendEmail } from "@/server/features/email/outbox";
import { createList, createOptionsSchema } from "@/server/features/invitations/create";
import {
  answersQuerySchema,
  exportAnswers,
  exportLinks,
  linksQuerySchema,
} from "@/server/features/invitations/export";
import { printList, printQuerySchema } from "@/server/features/invitations/letters/print";
import { previewList } from "@/server/features/invitations/preview";
import { readUpload, uploadSchema } from "@/server/features/invitations/upload";
import { limits } from "@/server/spreadsheet/reading";

async function uploadIn(request: Request) {
  const body = await readMultipart(request, limits.bytes);
  return readUpload(parse(uploadSchema, body), createOptionsSchema);
}

const operator = requireRole("operator");

export const invitationsDownloads = new Hono<ConsoleEnv>()
  .post("/invitations/preview", operator, async (c) => {
    return c.json(await previewList(c.var.core, await uploadIn(c.req.raw)));
  })
  .post("/invitations", operator, async (c) => {
    const upload = await uploadIn(c.req.raw);
    if (upload.options.emailColumn) assertCanSendEmail(c.var.config);
    const list = await createList(c.var.core, upload);
    await recordAudit(c.var.access, c.var.core.actor, "invitations.create", list.id);
    return c.json(list, 201);
  })
  .get("/invitations/:id/letters", operator, audited("invitations.printLetters"), async (c) =>
    streamFile(
      await printList(
        c.var.core,
        c.req.param("id"),
        "letters",
        parse(printQuerySchema, c.req.query()),
        c.var.config,
      ),
    ),
  )
  .get("/invitations/:id/pins", operator, audited("invitations.printPins"), async (c) =>
    streamFile(
      await printList(
        c.var.core,
        c.req.param("id"),
        "pins",
        parse(printQuerySchema, c.req.query()),
        c.var.config,
      ),
    ),
  )
  .get("/invitations/:id/links", operator, audited("invitations.exportLinks"), async (c) =>
    streamFile(
      await exportLinks(c.var.core, c.req.param("id"), parse(linksQuerySchema, c.req.query())),
    ),
  )
  .get("/invitations/:id/answers", operator, audited("invitations.exportAnswers"), async (c) =>
    streamFile(
      await exportAnswers(c.var.core, c.req.param("id"), parse(answersQuerySchema, c.req.query())),
    ),
  );
