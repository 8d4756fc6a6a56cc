import { z } from "zod";
import { attributeSchema } from "./attributes";
import { formFieldAnswerSchema } from "./form-fields";
import { dateSchema, idSchema, MAX_ITEMS } from "./primitives";
import { freeTextAnswerSchema, rejectionFields } from "./responses";
import { tagsSchema } from "./tags";

/** Which of the parameters apply depends on the item that is accepted. */
const acceptanceSchema = z
  .strictObject({
    accept: z.literal(true),
    existingAttributeId: idSchema("ATT").optional().describe("For ReadAttribute."),
    newAttribute: attributeSchema.optional().describe("For ReadAttribute."),
    attributeId: idSchema("ATT").optional().describe("For ProposeAttribute."),
    attribute: attributeSchema.optional().describe("For ProposeAttribute."),
    tags: tagsSchema.optional().describe("Added to an existing IdentityAttribute."),
    response: formFieldAnswerSchema.optional().describe("For FormField."),
    freeText: freeTextAnswerSchema.optional().describe("For FreeText."),
    deletionDate: dateSchema.optional().describe("For DeleteAttribute."),
  })
  .meta({ id: "AcceptItem" });

const rejectionSchema = z
  .strictObject({ accept: z.literal(false), ...rejectionFields })
  .meta({ id: "RejectItem" });

const itemDecisionSchema = z.discriminatedUnion("accept", [acceptanceSchema, rejectionSchema]);

const groupDecisionSchema = z.strictObject({ items: z.array(itemDecisionSchema).max(MAX_ITEMS) });

/** Mirrors the Request: an entry per item, and `{items}` for a group. */
export const decisionSchema = z.strictObject({
  items: z.array(z.union([itemDecisionSchema, groupDecisionSchema])).max(MAX_ITEMS),
});

export type Acceptance = z.output<typeof acceptanceSchema>;
export type ItemDecision = z.output<typeof itemDecisionSchema>;
export type Decision = z.output<typeof decisionSchema>;
export type DecisionInput = z.input<typeof decisionSchema>;
