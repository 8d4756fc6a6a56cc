import { validate as validateIql } from "@nmshd/iql";
import { z } from "zod";
import { confidentialitySchema } from "./attributes";
import { localized } from "./locale";
import { addressOrEmptySchema, itemsOf, rules, text, typed } from "./primitives";
import { tagsSchema } from "./tags";
import { identityValueTypeNames, relationshipValueTypeNames } from "./value-types";
import { valueHintsSchema } from "./values";

const identityValueType = z.enum(identityValueTypeNames);

export const identityAttributeQuerySchema = typed("IdentityAttributeQuery", {
  valueType: identityValueType,
  tags: tagsSchema.optional(),
});

const validIql = rules<string>((queryString) => {
  const result = validateIql(queryString);
  if (result.isValid) return [];
  const { message, location } = result.error;
  const problem = localized(
    `Is not valid IQL at character ${location.start.offset + 1}: ${message}`,
    `Ist ab Zeichen ${location.start.offset + 1} kein gültiges IQL.`,
  );
  return [{ problem }];
});

export const iqlQuerySchema = typed("IQLQuery", {
  queryString: text(4096).check(validIql),
  attributeCreationHints: z
    .strictObject({ valueType: identityValueType, tags: tagsSchema.optional() })
    .optional(),
});

export const relationshipAttributeQuerySchema = typed("RelationshipAttributeQuery", {
  key: text(100),
  owner: addressOrEmptySchema,
  attributeCreationHints: z.strictObject({
    title: text(100),
    description: text(1000).optional(),
    valueType: z.enum(relationshipValueTypeNames),
    confidentiality: confidentialitySchema,
    valueHints: valueHintsSchema.optional(),
  }),
});

export const thirdPartyQuerySchema = typed("ThirdPartyRelationshipAttributeQuery", {
  key: text(100),
  /** "" allows either owner. */
  owner: z.enum(["recipient", "thirdParty", ""]),
  /** An entry "" allows any third party. */
  thirdParty: itemsOf(addressOrEmptySchema),
});

export const attributeQuerySchema = z
  .discriminatedUnion("@type", [
    identityAttributeQuerySchema,
    iqlQuerySchema,
    relationshipAttributeQuerySchema,
    thirdPartyQuerySchema,
  ])
  .meta({ id: "AttributeQuery" });

export type IdentityAttributeQuery = z.output<typeof identityAttributeQuerySchema>;
export type RelationshipAttributeQuery = z.output<typeof relationshipAttributeQuerySchema>;
export type ThirdPartyQuery = z.output<typeof thirdPartyQuerySchema>;
export type AttributeQuery = z.output<typeof attributeQuerySchema>;
