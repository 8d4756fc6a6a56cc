import { z } from "zod";
import {
  dateSchema,
  idSchema,
  implicitlyTyped,
  itemsOf,
  metadataSchema,
  typed,
} from "./primitives";
import { descriptionSchema, requestItemSchema, titleSchema } from "./request-items";

const heading = {
  title: titleSchema.optional(),
  description: descriptionSchema.optional(),
  metadata: metadataSchema.optional(),
};

export const requestItemGroupSchema = typed("RequestItemGroup", {
  ...heading,
  items: itemsOf(requestItemSchema),
});

export const requestSchema = implicitlyTyped("Request", {
  id: idSchema("REQ").optional(),
  ...heading,
  expiresAt: dateSchema.optional(),
  items: itemsOf(
    z.discriminatedUnion("@type", [...requestItemSchema.options, requestItemGroupSchema]),
  ),
});

export type RequestItemGroup = z.output<typeof requestItemGroupSchema>;
export type Request = z.output<typeof requestSchema>;
export type RequestInput = z.input<typeof requestSchema>;
