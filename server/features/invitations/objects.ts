import { z } from "zod";
import { letterSchema } from "./letters/wording";

// What the operations return. The schemas describe it for OpenAPI.

const text = z.string();
const date = z.iso.datetime();
const lastDay = z.iso.date().describe("The last day through the whole of which a code works.");

export const invitationStatusSchema = z.enum([
  "Waiting",
  "Invited",
  "Pending",
  "Active",
  "Rejected",
  "Expired",
  "Ended",
  "Skipped",
]);

export const listSummaryObject = z
  .object({
    id: text,
    name: text,
    formId: text.optional(),
    status: z
      .enum(["Running", "Completed", "Cancelled", "Failed"])
      .describe("Of the job that makes the codes."),
    retryAt: date.optional().describe("Set while the job waits for the Backbone."),
    error: z
      .object({ code: text, message: text })
      .optional()
      .describe("Why the job waits or has failed."),
    round: z.int().describe("1, and one more for each reissue."),
    columns: z.array(text),
    reference: text.optional().describe("The column with the office's own reference."),
    pinLength: z.int().optional(),
    autoAccept: z.boolean(),
    letter: letterSchema,
    emailColumn: text.optional().describe("Set if the codes are e-mailed."),
    expiresAt: date,
    lastDay,
    createdAt: date,
  })
  .meta({ id: "InvitationListSummary" });

export const listObject = listSummaryObject
  .extend({ counts: z.record(invitationStatusSchema, z.int()) })
  .meta({ id: "InvitationList" });

export const warnedListObject = listObject.extend({
  warnings: z.array(text).describe("The first doubtful cells, by row and column."),
});

export const invitationObject = z
  .object({
    row: z.int().describe("The row's number in the file."),
    status: invitationStatusSchema,
    round: z.int(),
    name: text.optional(),
    reference: text.optional(),
    cells: z.array(text).describe("In the order of the list's columns."),
    templateId: text.optional(),
    link: text.optional(),
    pin: text.optional(),
    expiresAt: date.optional(),
    lastDay: lastDay.optional(),
    openedAt: date
      .optional()
      .describe("When an app took the code for itself, so that it works for nobody else."),
    email: z
      .object({
        status: z.enum(["Waiting", "Sent", "Unknown", "Failed", "Dropped"]),
        reason: text.optional(),
        sentAt: date.optional(),
      })
      .optional(),
    furtherAnswers: z
      .array(z.object({ relationshipId: text.optional(), peer: text }))
      .optional()
      .describe("Others who answered the same code later. None of them is accepted automatically."),
    relationshipId: text.optional(),
    peer: text.optional(),
    answeredAt: date.optional(),
    isKnownContact: z
      .boolean()
      .optional()
      .describe("Answered `onExistingRelationship`, by Message."),
    answers: z.array(
      z.object({
        label: text,
        accepted: z.boolean(),
        value: z.unknown().optional(),
        text,
        correctedFrom: text.optional().describe("What was proposed, if the person changed it."),
      }),
    ),
  })
  .meta({ id: "Invitation" });

export const problemObject = z
  .object({
    row: z.int(),
    name: text.optional().describe("Of the row's person."),
    column: text.optional().describe("Unset where the whole row is at fault."),
    value: text.optional(),
    message: text,
    isDoubt: z.literal(true).optional().describe("The value may be right, and stops nothing."),
  })
  .meta({ id: "InvitationProblem" });

export const repairedRowObject = z.object({
  row: z.int(),
  warnings: warnedListObject.shape.warnings,
});

export const previewObject = z
  .object({
    isReady: z.boolean().describe("Whether the same input would create the list."),
    warnings: z.array(text),
    questions: z.array(
      z.object({
        option: text.describe("The field of `reading` that answers it."),
        message: text,
        choices: z.array(z.object({ value: text, result: text.optional() })),
        row: z.int().optional(),
        column: text.optional(),
        example: text.optional(),
      }),
    ),
    table: z
      .object({
        source: z.object({
          format: z.enum(["csv", "xlsx", "ods", "xls"]),
          headerRow: z.int(),
          encoding: text.optional(),
          delimiter: text.optional(),
          sheet: text.optional(),
        }),
        columns: z.array(text),
        rowCount: z.int(),
        skippedCount: z.int(),
        sample: z.array(z.object({ row: z.int(), cells: z.array(text) })),
        notes: z.array(text),
        reference: text.optional(),
        slots: z.array(
          z.object({
            key: text,
            mode: z.enum(["propose", "create", "ask"]),
            label: text,
            partLabel: text.optional(),
            isOptional: z.boolean(),
            current: text,
            match: text,
            suggestion: text.optional(),
            problem: text.optional(),
          }),
        ),
        formProblems: z.array(text),
        problems: z.array(problemObject).describe("Problems first, then doubts."),
        deadline: date.optional().describe("By when the form itself has to be answered."),
        suggestedEmailColumn: text.optional(),
        letter: letterSchema.describe("The wording that the list would get."),
        unresolvedCount: z
          .int()
          .describe("Rows with a problem that is neither corrected nor skipped."),
        values: z
          .array(z.object({ row: z.int(), texts: z.record(text, text) }))
          .describe("What the first rows propose or create, by label."),
      })
      .optional()
      .describe("Missing while a question keeps the file from being read at all."),
  })
  .meta({ id: "InvitationPreview" });

export type InvitationStatus = z.output<typeof invitationStatusSchema>;
export type ListSummary = z.output<typeof listSummaryObject>;
export type InvitationList = z.output<typeof listObject>;
export type Invitation = z.output<typeof invitationObject>;
export type Preview = z.output<typeof previewObject>;
export type Problem = z.output<typeof problemObject>;
