import { z } from "zod";
import { localAttributeObject } from "@/protocol/attributes/local-attribute";

// Answers that several routes give, beside the objects of core/objects.ts.

export const attributesResult = z.array(localAttributeObject);

export const checkResult = z
  .object({ isSuccess: z.boolean(), code: z.string().optional(), message: z.string().optional() })
  .meta({ id: "CheckResult" });

export const validationResult: z.ZodType = checkResult
  .extend({
    path: z
      .array(z.union([z.string(), z.number()]))
      .optional()
      .describe("The field at fault, within this entry's item."),
    items: z.array(z.lazy(() => validationResult)).describe("An entry for each item and group."),
    warnings: z
      .array(z.looseObject({ message: z.string() }))
      .optional()
      .describe("What peers older than a certain version cannot read."),
  })
  .meta({ id: "ValidationResult" });
