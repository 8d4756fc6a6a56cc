import { Hono } from "hono";
import { z } from "zod";
import { locales } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import { idSchema } from "@/protocol/content/primitives";
import { JSON_TYPE, streamFile } from "@/server/api/rest/responses";
import { getRelationshipRow } from "@/server/core/relationships/get";
import { exportAsJson, personToExport } from "@/server/features/privacy/export-json";
import { localeOf } from "@/server/http/browser";
import { audited, requireRole, type ConsoleEnv } from "./env";

const contactSchema = z.strictObject({ id: idSchema("REL") });
const querySchema = z.object({
  format: z.enum(["json", "pdf"]).default("json"),
  language: z.enum(locales).optional(),
});

export const personalDataDownloads = new Hono<ConsoleEnv>().get(
  "/contacts/:id/export",
  requireRole("operator"),
  audited("contacts.export"),
  async ({ var: { core }, req }) => {
    const { id, peer, peerName } = await getRelationshipRow(
      core,
      parse(contactSchema, req.param()).id,
    );
    const { format, language } = parse(querySchema, req.query());
    const person = await personToExport(core, peer);
    const filename = `${peerName ?? id}.${format}`;
    if (format === "json")
      return streamFile({ chunks: exportAsJson(core, person), filename, mimetype: JSON_TYPE });

    // The PDF library and its fonts are loaded when they are first needed.
    const { exportAsPdf } = await import("@/server/features/privacy/export-pdf");
    const locale = language ?? localeOf(req.raw.headers);
    const chunks = exportAsPdf(core, person, { name: peerName, locale });
    return streamFile({ chunks, filename, mimetype: "application/pdf" });
  },
);
