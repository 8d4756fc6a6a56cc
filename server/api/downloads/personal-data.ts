import { Hono } from "hono";
import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import { idSchema } from "@/protocol/content/primitives";
import { JSON_TYPE, streamFile } from "@/server/api/rest/responses";
import { getRelationshipRow } from "@/server/core/relationships/get";
import { exportAsJson, personToExport } from "@/server/features/privacy/export-json";
import { audited, requireRole, type ConsoleEnv } from "./env";

const contactSchema = z.strictObject({ id: idSchema("REL") });

export const personalDataDownloads = new Hono<ConsoleEnv>().get(
  "/contacts/:id/export",
  requireRole("operator"),
  audited("contacts.export"),
  async ({ var: { core }, req }) => {
    const { id, peer, peerName } = await getRelationshipRow(
      core,
      parse(contactSchema, req.param()).id,
    );
    const chunks = exportAsJson(core, await personToExport(core, peer));
    return streamFile({ chunks, filename: `${peerName ?? id}.json`, mimetype: JSON_TYPE });
  },
);
