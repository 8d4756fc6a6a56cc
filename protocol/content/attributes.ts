import { z } from "zod";
import { addressOrEmptySchema, text, typed } from "./primitives";
import { tagsSchema } from "./tags";
import { identityValueSchema, relationshipValueSchema } from "./values";

export const confidentialitySchema = z.enum(["public", "protected", "private"]);

export const identityAttributeSchema = typed("IdentityAttribute", {
  owner: addressOrEmptySchema,
  value: identityValueSchema,
  tags: tagsSchema.optional(),
});

const relationshipAttributeSchema = typed("RelationshipAttribute", {
  owner: addressOrEmptySchema,
  key: text(100),
  value: relationshipValueSchema,
  confidentiality: confidentialitySchema,
  isTechnical: z.boolean().default(false),
});

export const attributeSchema = z
  .discriminatedUnion("@type", [identityAttributeSchema, relationshipAttributeSchema])
  .meta({ id: "Attribute" });

export type Confidentiality = z.output<typeof confidentialitySchema>;
export type IdentityAttribute = z.output<typeof identityAttributeSchema>;
export type RelationshipAttribute = z.output<typeof relationshipAttributeSchema>;
export type Attribute = IdentityAttribute | RelationshipAttribute;
