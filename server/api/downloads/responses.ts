import { Hono } from "hono";
import { streamFile } from "@/server/api/rest/responses";
import { parse } from "@/protocol/content/parse";
import { responseJson, responseRows } from "@/server/features/responses/export-responses";
import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { sourceTitle } from "@/server/features/responses/list-responses";
import type { ReadContext } from "@/server/core/context";
import { audited, requireRole, type ConsoleEnv } from "./env";
import { writeCsv } from "@/server/spreadsheet/write-csv";

const mayExport = [requireRole("operator"), audited("responses.export")] as const;

export const responsesDownloads = new Hono<ConsoleEnv>()
  .get("/responses.csv", ...mayExport, async (c) => {
    const { filter, name } = await prepare(c.var.core, c.req.query());
    const separator = filter.locale === "de" ? ";" : ",";
    const chunks = writeCsv(responseRows(c.var.core, filter), { separator });
    return streamFile({ chunks, filename: `${name}.csv`, mimetype: "text/csv; charset=utf-8" });
  })
  .get("/responses.json", ...mayExport, async (c) => {
    const { filter, name } = await prepare(c.var.core, c.req.query());
    const chunks = responseJson(c.var.core, filter);
    return streamFile({ chunks, filename: `${name}.json`, mimetype: "application/json" });
  });

/** Whatever can be refused is refused here, before the first byte goes out. */
async function prepare(scope: ReadContext, query: unknown) {
  const filter = parse(responseFilterSchema, query);
  const today = scope.now().toISOString().slice(0, 10);
  return { filter, name: `${(await sourceTitle(scope, filter)).slice(0, 80)} ${today}` };
}
