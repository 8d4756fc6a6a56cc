import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import type { ReadContext } from "@/server/core/context";
import { getForm } from "@/server/features/forms/get";
import { assertFileSize } from "@/server/spreadsheet/reading";
import { asForm, type Json } from "./plan/json";
import { planOptionsSchema } from "./plan/options";

export const previewOptionsSchema = planOptionsSchema.extend({
  formId: z.string().max(100).optional().describe("A saved form. Give either this or `form`."),
  form: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("A Request whose strings may hold `{{Column name}}`."),
});
export type PreviewOptions = z.output<typeof previewOptionsSchema>;

export const uploadSchema = z.strictObject({
  file: z.file().describe("The list, as CSV, XLSX, ODS or XLS."),
  options: z.union([z.string(), z.file()]).describe("JSON; see the manual's page on invitations."),
});

export interface Upload<Options> {
  file: Buffer;
  filename: string;
  options: Options;
}

const maxOptionsBytes = 5 * 1024 * 1024;

/** A multipart body as the console and the REST API take it. The file stays in memory. */
export async function readUpload<Schema extends z.ZodType>(
  { file, options }: z.output<typeof uploadSchema>,
  schema: Schema,
): Promise<Upload<z.output<Schema>>> {
  assertFileSize(file.size);
  const json = typeof options === "string" ? options : await options.text();
  if (json.length > maxOptionsBytes) throw invalidValue(["options"], "May have at most 5 MB.");
  return {
    options: parse(schema, parseJson(json)),
    file: Buffer.from(await file.arrayBuffer()),
    filename: file.name,
  };
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw invalidValue(["options"], `Is not valid JSON: ${(error as Error).message}.`);
  }
}

export async function chosenForm(
  scope: ReadContext,
  { formId, form }: PreviewOptions,
): Promise<Json> {
  if (form && !formId) return asForm(form);
  if (formId && !form) {
    const { content, asksKnownContacts } = await getForm(scope, formId);
    const saved = asForm(content);
    if (asksKnownContacts)
      saved.onExistingRelationship ??= structuredClone(saved.onNewRelationship);
    return saved;
  }
  throw invalidValue(["form"], "Give either form or formId.");
}
