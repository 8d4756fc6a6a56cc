import { z } from "zod";
import { findForbiddenCharacters, FORBIDDEN_CHARACTERS } from "./characters";
import { formats, type Format } from "./formats";
import { localized } from "./locale";
import { jsonSchema, readIsoDate, rule, rules, text, typed } from "./primitives";
import { forUsers } from "./tolerant";
import type { FieldKind, ValueField } from "./value-fields";
import { identityValueTypeNames, relationshipValueTypeNames, valueTypes } from "./value-types";
import type { AttributeValue, IdentityValue, RelationshipValue } from "./value-types";
import type { ValueHints, ValueType } from "./value-types";

const hintKey = z.union([text(100), z.number(), z.boolean()]);

export const valueHintsSchema: z.ZodType<ValueHints, ValueHints> = z
  .strictObject({
    "@type": z.enum(["ValueHints", "ValueHintsOverride"]).optional(),
    editHelp: text(500).optional(),
    min: z.number().optional(),
    max: z.number().optional(),
    pattern: z.string().max(1000).optional(),
    values: z
      .array(
        z.strictObject({
          "@type": z.literal("ValueHintsValue").optional(),
          key: hintKey,
          displayName: text(100),
        }),
      )
      .optional(),
    defaultValue: z.union([z.string(), z.number(), z.boolean()]).optional(),
    get propertyHints() {
      return z.record(z.string(), valueHintsSchema).optional();
    },
  })
  .meta({ id: "ValueHints" });

const formatOfKind: Partial<Record<FieldKind, Format>> = formats;

export function textFieldSchema({ kind, min, max = 100 }: ValueField) {
  const format = formatOfKind[kind];
  return format ? text(max, min).check(rule(format.test, format.problem)) : text(max, min);
}

function fieldSchema(field: ValueField): z.ZodType {
  const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = field;
  switch (field.kind) {
    case "boolean":
      return z.boolean();
    case "number":
      return z.number();
    case "integer":
      return z.int().min(min).max(max);
    case "choice":
      return z.enum(Object.keys(field.options ?? {}));
    case "json":
      return jsonSchema.check(
        rule(
          (json) => json !== null && JSON.stringify(json).length <= max,
          localized(
            `Must be JSON of at most ${max} characters, other than null.`,
            `Muss JSON mit höchstens ${max} Zeichen sein, aber nicht null.`,
          ),
        ),
      );
    default:
      return textFieldSchema(field);
  }
}

export const linkTextNeedsLink = rule<{ link?: string; linkDisplayText?: string }>(
  ({ link, linkDisplayText }) => link !== undefined || linkDisplayText === undefined,
  localized("A link text needs a link.", "Ein Linktext braucht einen Link."),
  ["linkDisplayText"],
);

const realPastDate = rules<{ year: number; month: number; day: number }>(({ year, month, day }) => {
  const pad = (part: number, length: number) => String(part).padStart(length, "0");
  const date = readIsoDate(`${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`);
  if (!date) {
    const problem = localized("This month has no such day.", "Diesen Tag hat der Monat nicht.");
    return [{ problem, path: ["day"] }];
  }
  const problem = localized(
    "A date of birth cannot be in the future.",
    "Ein Geburtsdatum kann nicht in der Zukunft liegen.",
  );
  return date.getTime() > Date.now() ? [{ problem, path: ["year"] }] : [];
});

/** A peer's characters are checked when its Attribute is stored, so that a Request can be rejected. */
const allowedCharacters = forUsers(
  rules<object>((value) =>
    findForbiddenCharacters(value).map(({ field, problem }) => ({
      problem,
      path: [field],
      code: FORBIDDEN_CHARACTERS,
    })),
  ),
);

const rulesAcrossFields: Partial<Record<ValueType, z.core.$ZodCheck<never>>> = {
  BirthDate: realPastDate,
  Consent: linkTextNeedsLink,
};

function buildValueSchema(type: ValueType) {
  const shape: Record<string, z.ZodType> = {};
  for (const [name, field] of Object.entries(valueTypes[type].fields)) {
    const schema = fieldSchema(field).meta({ title: field.label.en });
    shape[name] = field.optional ? schema.optional() : schema;
  }
  if ("title" in shape && type !== "ProprietaryJSON") {
    shape.valueHintsOverride = valueHintsSchema.optional();
  }
  const checks = [rulesAcrossFields[type] ?? [], allowedCharacters].flat();
  return typed(type, shape).check(...(checks as z.core.$ZodCheck<object>[]));
}

type Built = ReturnType<typeof buildValueSchema>;

const allTypes = [...identityValueTypeNames, ...relationshipValueTypeNames];
const built = new Map(allTypes.map((type) => [type, buildValueSchema(type)]));

/** The schemas are built from the descriptions at run time, and their types by `ValuesOf`. */
function unionOf<Value>(id: string, types: ValueType[]) {
  const options = types.map((type) => built.get(type)) as [Built, ...Built[]];
  return z.discriminatedUnion("@type", options).meta({ id }) as unknown as z.ZodType<Value, Value>;
}

export const attributeValueSchema = unionOf<AttributeValue>("AttributeValue", allTypes);
export const identityValueSchema = unionOf<IdentityValue>("IdentityValue", identityValueTypeNames);
export const relationshipValueSchema = unionOf<RelationshipValue>(
  "RelationshipValue",
  relationshipValueTypeNames,
);

/** The schema of one value type. */
export const valueSchema = (type: ValueType) =>
  built.get(type) as unknown as z.ZodType<AttributeValue, AttributeValue>;
