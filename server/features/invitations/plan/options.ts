import { z } from "zod";
import { locales } from "@/protocol/content/locale";
import { limits, readingSchema } from "@/server/spreadsheet/reading";
import { timeZoneSchema } from "../expiry";
import { letterSchema } from "../letters/wording";

const rowNumber = z.int().min(1).max(1_048_576);
const columnName = z.string().max(220);

/** How a file and a form become one Request for each row. */
export const planOptionsSchema = z.strictObject({
  reading: readingSchema.default({}),
  /** For a slot of the form, a text such as `{{Column name}}`. An empty one leaves it as it is. */
  matches: z.record(z.string().max(200), z.string().max(1000)).default({}),
  /** The column with the office's own reference, or empty for none. */
  reference: columnName.optional(),
  /** Takes the suggestion wherever `matches` and `reference` say nothing. */
  suggest: z.boolean().default(false),
  /** Suggested for every address that has no country, as an ISO code. */
  defaultCountry: z
    .string()
    .regex(/^[A-Z]{2}$/)
    .optional(),
  /** Asks a person for a detail that cannot be proposed because its cell is empty. */
  askIfEmpty: z.boolean().default(false),
  corrections: z
    .array(
      z.strictObject({
        row: rowNumber,
        column: columnName,
        value: z.string().max(limits.cellLength),
      }),
    )
    .max(10_000)
    .default([]),
  skip: z.array(rowNumber).max(limits.rows).default([]),
  /** Skips every row that has a problem. */
  skipProblems: z.boolean().default(false),
  letter: letterSchema.partial().default({}),
  /** The letters go by post, so a faulty address is a problem, and not only a doubt. */
  byPost: z.boolean().default(false),
  /** The column to whose address each code is e-mailed. */
  emailColumn: columnName.optional(),
  timeZone: timeZoneSchema.optional(),
  /** The language of problems, notes and labels, and of the letter that is suggested. */
  language: z.enum(locales).default("en"),
});
export type PlanOptions = z.output<typeof planOptionsSchema>;
