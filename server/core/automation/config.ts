import { z } from "zod";
import { attributeSchema } from "@/protocol/content/attributes";
import { dateSchema, filled } from "@/protocol/content/primitives";

export const ITEM_PREFIX = "content.item.";

const MAX_CONDITIONS_LENGTH = 20_000;
const REQUEST_FIELD =
  /^(peer|createdAt|relationshipAlreadyExists|source\.(type|reference)|content\.(title|description|expiresAt|metadata(\..+)?))$/;
const ITEM_FIELD =
  /^content\.item\.(@type|mustBeAccepted|title|description|attributeId|(metadata|attribute|query|settings)(\..+)?)$/;
const DATE_BOUND = /^[<>]?\d{4}(-\d\d){0,2}(T.+)?$/;

const scalar = z.union([
  z.string().max(4096),
  z.number(),
  z.boolean(),
  z.record(z.string(), z.unknown()),
]);
const expectedSchema = z.union([scalar, z.array(scalar).min(1).max(100)]);

export type Expected = z.output<typeof expectedSchema>;

/** A field that is misspelt is refused: dropped, it would make the rule apply to more than was meant. */
function conditionProblem(field: string, expected: Expected): string | undefined {
  if (!REQUEST_FIELD.test(field) && !ITEM_FIELD.test(field))
    return "A rule cannot test this field of a Request.";
  if (field === "relationshipAlreadyExists" && typeof expected !== "boolean")
    return "Must be true or false.";
  if (isDateField(field) && ![expected].flat().every(isDateBound)) {
    return "Must be an ISO 8601 date, with > in front for later or < for earlier.";
  }
  return undefined;
}

export const isDateField = (field: string) =>
  field === "createdAt" || field === "content.expiresAt";

const isDateBound = (value: unknown) =>
  typeof value === "string" &&
  DATE_BOUND.test(value) &&
  !Number.isNaN(Date.parse(value.replace(/^[<>]/, "")));

const requestConfigSchema = z
  .record(z.string().max(200), expectedSchema)
  .refine(
    (conditions) => JSON.stringify(conditions).length <= MAX_CONDITIONS_LENGTH,
    `The conditions may take ${MAX_CONDITIONS_LENGTH} characters as JSON.`,
  )
  .superRefine((conditions, check) => {
    for (const [field, expected] of Object.entries(conditions)) {
      const message = conditionProblem(field, expected);
      if (message) check.addIssue({ code: "custom", path: [field], message });
    }
  });

const responseConfigSchema = z.discriminatedUnion("accept", [
  z.object({
    accept: z.literal(false),
    code: z.string().max(200).optional(),
    message: z.string().max(1000).optional(),
  }),
  z.object({
    accept: z.literal(true),
    newAttribute: attributeSchema.optional(),
    /** Pairline's alternative to a fixed `newAttribute`: our current Attribute that fits the query. */
    withOwnAttribute: z.literal(true).optional(),
    attribute: attributeSchema.optional(),
    deletionDate: dateSchema.optional(),
    /** Pairline's alternative to a fixed `deletionDate`, counted from the decision. */
    deletionInDays: z.number().int().min(1).max(3650).optional(),
  }),
]);

export type RequestConfig = z.output<typeof requestConfigSchema>;
export type ResponseConfig = z.output<typeof responseConfigSchema>;

/** The item types whose acceptance needs a parameter, with the names that it can have. */
const ACCEPT_PARAMETERS = new Map([
  ["ReadAttributeRequestItem", ["newAttribute", "withOwnAttribute"]],
  ["ProposeAttributeRequestItem", ["attribute"]],
  ["DeleteAttributeRequestItem", ["deletionDate", "deletionInDays"]],
]);

function answerProblem(
  requestConfig: RequestConfig,
  { accept, ...parameters }: ResponseConfig,
): string | undefined {
  if (!accept) return undefined;
  const type = requestConfig[`${ITEM_PREFIX}@type`];
  const needed = (typeof type === "string" && ACCEPT_PARAMETERS.get(type)) || [];
  const given = Object.keys(parameters);
  const surplus = given.find((name) => !needed.includes(name));
  if (surplus) return `"${surplus}" does not fit the rule's "${ITEM_PREFIX}@type".`;
  if (given.includes("withOwnAttribute") && !requestConfig[`${ITEM_PREFIX}query.valueType`]) {
    return `"withOwnAttribute" needs "${ITEM_PREFIX}query.valueType", so that it gives away only what is named.`;
  }
  if (needed.length === 0 || given.length === 1) return undefined;
  return `Accepting this type of item needs ${needed.map((name) => `"${name}"`).join(" or ")}.`;
}

/** What a rule does. Extending it keeps the check that the answer fits the conditions. */
export const ruleBodySchema = z
  .object({ requestConfig: requestConfigSchema, responseConfig: responseConfigSchema })
  .superRefine(({ requestConfig, responseConfig }, check) => {
    const message = answerProblem(requestConfig, responseConfig);
    if (message) check.addIssue({ code: "custom", path: ["responseConfig"], message });
  });

export const ruleNameSchema = z
  .string()
  .trim()
  .check(filled("Give the rule a name.", "Geben Sie der Regel einen Namen."))
  .max(100);

/** The official `modules.decider.automationConfig`; a rule's `name` is Pairline's addition. */
export const automationConfigSchema = z
  .array(ruleBodySchema.safeExtend({ name: ruleNameSchema.optional() }))
  .max(200);

export type RuleBody = z.output<typeof ruleBodySchema>;
export type RuleConfig = z.output<typeof automationConfigSchema>[number];
