import { Hono } from "hono";
import { download, streamFile } from "@/server/api/rest/responses";
import { z } from "zod";
import { idSchema, text } from "@/protocol/content/primitives";
import { downloadAnswer } from "@/server/features/responses/files";
import { zipFiles } from "@/server/features/responses/zip-files";
import { parse } from "@/protocol/content/parse";
import { responseJson, responseRows } from "@/server/features/responses/export-responses";
import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { sourceTitle } from "@/server/features/responses/list-responses";
import type { ReadContext } from "@/server/core/context";
import { audited, requireRole, type ConsoleEnv } from "./env";
import { writeCsv } from "@/server/spreadsheet/write-csv";

const answerSchema = z.strictObject({ id: idSchema("REQ"), question: text(20) });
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
  })
  .get("/responses.zip", ...mayExport, async (c) => {
    const { filter, name } = await prepare(c.var.core, c.req.query());
    const chunks = zipFiles(c.var.core, filter);
    return streamFile({ chunks, filename: `${name}.zip`, mimetype: "application/zip" });
  })
  .get(
    "/responses/:id/files/:question",
    requireRole("viewer"),
    audited("files.download"),
    async (c) => {
      const { id, question } = parse(answerSchema, c.req.param());
      const { file, content } = await downloadAnswer(c.var.core, id, question);
      return download({ ...file, content });
    },
  );

/** Whatever can be refused is refused here, before the first byte goes out. */
async function prepare(scope: ReadContext, query: unknown) {
  const filter = parse(responseFilterSchema, query);
  const today = scope.now().toISOString().slice(0, 10);
  return { filter, name: `${(await sourceTitle(scope, filter)).slice(0, 80)} ${today}` };
}
