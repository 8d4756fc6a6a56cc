import { z } from "zod";
import type { Request } from "@/protocol/content/requests";
import type { MailTemplate } from "./mail-template";
import { recipientStatusSchema } from "./recipient-status";

const sendingKindSchema = z.enum(["Form", "Mail", "Consent", "Documents", "Erasure"]);
export const sendingStatusSchema = z.enum(["Draft", "Running", "Completed", "Cancelled"]);

export const sendingObject = z
  .object({
    id: z.string(),
    kind: sendingKindSchema,
    title: z.string(),
    formId: z.string().optional(),
    status: sendingStatusSchema,
    total: z.int(),
    counts: z.object({
      waiting: z.int(),
      done: z.int().describe("The Backbone has taken their Message, or they have been erased."),
      skipped: z.int().describe("They had this Request open already."),
      failed: z.int(),
      erased: z.int().describe("They were erased later, so nothing more is known of them."),
    }),
    createdBy: z.string(),
    createdAt: z.iso.datetime(),
    completedAt: z.iso.datetime().optional(),
  })
  .meta({ id: "Sending" });

export type Sending = z.output<typeof sendingObject>;

export const recipientObject = z
  .object({
    relationshipId: z.string(),
    peer: z.string(),
    name: z.string().nullable(),
    reference: z.string().nullable(),
    status: recipientStatusSchema.describe(
      "A document that is `Answered` has been collected. A Request that was withdrawn is `Expired`.",
    ),
    reason: z.string().optional(),
    requestId: z.string().optional(),
    answeredAt: z.iso.datetime().optional(),
    filenames: z.array(z.string()).describe("The documents that were handed out to them."),
  })
  .meta({ id: "SendingRecipient" });

/** How a file's name gives its person: all that stands between `before` and `after` has to match. */
export interface Matching {
  by: "reference" | "name";
  before: string;
  after: string;
  /** Gives a document to everyone who has its reference, such as both parents. */
  allWithReference: boolean;
}

/** What a sending's `content` column holds. */
export type SendingContent =
  | { kind: "Form"; request: Request }
  | { kind: "Consent"; request: Request; consent: string }
  | { kind: "Mail"; mail: MailTemplate; attachments: string[] }
  | { kind: "Documents"; description?: string; matching: Matching }
  | { kind: "Erasure" };
