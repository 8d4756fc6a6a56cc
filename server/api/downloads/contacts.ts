import { Hono } from "hono";
import { parse } from "@/protocol/content/parse";
import { readJson } from "@/server/api/rest/read-body";
import { streamFile } from "@/server/api/rest/responses";
import { exportContacts, exportContactsSchema } from "@/server/features/contacts/export-contacts";
import { audited, requireRole, type ConsoleEnv } from "./env";

// A POST, as a selection does not fit into a URL, and a searched name does not belong in one.
export const contactsDownloads = new Hono<ConsoleEnv>().post(
  "/contacts.csv",
  requireRole("operator"),
  audited("contacts.exportMany"),
  async (c) => {
    const input = parse(exportContactsSchema, await readJson(c.req.raw));
    return streamFile(await exportContacts(c.var.core, input));
  },
);
