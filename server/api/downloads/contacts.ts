import { Hono } from "hono";
import { z } from "zod";
import { download } from "@/server/api/rest/responses";
import { parse } from "@/protocol/content/parse";
import { idSchema } from "@/protocol/content/primitives";
import { exportPersonalData } from "@/server/features/privacy/export";
import { getRelationshipRow } from "@/server/core/relationships/get";
import { audited, requireRole, type ConsoleEnv } from "./env";

const contactSchema = z.strictObject({ id: idSchema("REL") });

export const contactsDownloads = new Hono<ConsoleEnv>().get(
  "/contacts/:id/export",
  requireRole("operator"),
  audited("contacts.export"),
  async (c) => {
    const { id, peer, peerName } = await getRelationshipRow(
      c.var.core,
      parse(contactSchema, c.req.param()).id,
    );
    const content = Buffer.from(
      JSON.stringify(await exportPersonalData(c.var.core, peer), null, 2),
    );
    return download({ content, filename: `${peerName ?? id}.json`, mimetype: "application/json" });
  },
);
