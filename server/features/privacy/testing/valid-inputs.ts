import { z } from "zod";

export interface Material {
  /** Ids and addresses, which go wherever a schema takes them. */
  ids: string[];
  /** What is typed into a search. */
  words: string[];
  /** Whole values for fields that cannot be made up from their schema, by the field's name. */
  samples?: Record<string, unknown[]>;
}

const NAMES_A_THING = /^(ids?|peers?|address|person|recipients|attachments|reference|\w+Ids?)$/;
const ENMESHED_ID = /^(ATT|FIL|MSG|NOT|REL|REQ|RLT|TOK|did:)/;
const SEARCHES = /^(q|search|text|query)$/;
const TEXTS = [
  "text",
  "2099-01-01T00:00:00.000Z",
  "2099-01-01",
  "https://127.0.0.1/",
  "a@example.org",
  "1",
  crypto.randomUUID(),
];
const MAX_DEPTH = 5;
const MAX_INPUTS = 8;

/**
 * Inputs that a schema accepts: one with only what is required, and further ones that each name
 * another of the ids, search for a word or make another choice. New procedures are so covered unseen.
 */
export function validInputs(schema: z.ZodType, material: Material): unknown[] {
  const all = candidates(schema, "", material, 0);
  // Where a schema takes any text as an id, only one of them is of the right kind.
  const forEachId = material.ids
    .filter((id) => !ENMESHED_ID.test(id))
    .flatMap((id) => all.find((input) => (input as { id?: string } | undefined)?.id === id) ?? []);
  return [...new Set([...spread(all, MAX_INPUTS), ...forEachId])];
}

/** At most so many of the values, from the first to the last. */
export function spread<T>(values: T[], most: number): T[] {
  const step = Math.max(1, values.length / most);
  return values.filter((_, index) => Math.floor(index / step) !== Math.floor((index - 1) / step));
}

export function oneOfEachKind(ids: string[]): string[] {
  return [...new Map(ids.toReversed().map((id) => [id.slice(0, 3), id])).values()];
}

function candidates(schema: z.ZodType, name: string, material: Material, depth: number): unknown[] {
  const valid = (values: unknown[]) => values.filter((value) => schema.safeParse(value).success);
  const samples = valid(material.samples?.[name] ?? []);
  if (samples.length > 0 || depth > MAX_DEPTH) return samples;
  const inner = (part: unknown, key = name, level = depth) =>
    candidates(part as z.ZodType, key, material, level);

  if (schema instanceof z.ZodTransform) return [];
  if (schema instanceof z.ZodPipe) return valid([...inner(schema.in), ...inner(schema.out)]);
  if (schema instanceof z.ZodUnion) return valid(schema.options.flatMap((option) => inner(option)));
  if (schema instanceof z.ZodArray)
    return valid([...inner(schema.element).map((one) => [one]), []]);
  if (schema instanceof z.ZodEnum) return schema.options;
  if (schema instanceof z.ZodLiteral) return [...schema.values];
  if (schema instanceof z.ZodObject) {
    const fields = Object.entries<z.ZodType>(schema.shape).map(([key, field]) => ({
      key,
      isRequired: !field.safeParse(undefined).success,
      values: inner(field, key, depth + 1),
    }));
    const base = Object.fromEntries(
      fields.filter((field) => field.isRequired).map(({ key, values }) => [key, values[0]]),
    );
    const variants = fields.flatMap(({ key, isRequired, values }) =>
      values.slice(isRequired ? 1 : 0).map((value) => ({ ...base, [key]: value })),
    );
    return valid([base, ...variants]);
  }
  if ("innerType" in schema.def) return valid(inner(schema.def.innerType));

  if (SEARCHES.test(name)) return valid(material.words);
  const ids = valid(material.ids) as string[];
  const isFreeText = schema.safeParse("text").success;
  // The ids of enmeshed's objects have schemas of their own, so any other is meant here.
  const others = oneOfEachKind(ids.filter((id) => !ENMESHED_ID.test(id)));
  if (isFreeText && name === "id" && others.length > 0) return others;
  if (ids.length > 0 && (!isFreeText || NAMES_A_THING.test(name))) return ids;
  return valid([...TEXTS, ...unknownIds(schema), true, 1, 10, {}]).slice(0, 1);
}

/** An id that fits an `idSchema` for which the material has none. */
function unknownIds(schema: z.ZodType): string[] {
  const complaint = schema.safeParse("?").error?.issues[0];
  const prefix = /starts with ([A-Z]{3})/.exec(JSON.stringify(complaint) ?? "")?.[1];
  return prefix ? [prefix.padEnd(20, "x")] : [];
}
