import type { z } from "zod";
import type { FieldPath } from "@/protocol/content/errors";
import { isNearMiss } from "@/server/queries/near-miss";

type Schema = z.core.$ZodType;
export type JsonObject = Record<string, unknown>;

/** An input without the fields that its schema does not know. */
export interface Trimmed {
  value: unknown;
  spare: { path: FieldPath; value: unknown }[];
}

/** The official types declare these on all content, so they are never misspellings. */
const DECLARED = ["@context", "@version"];

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** How C# and Java serialise a field that was not set. */
export const isUnset = (value: unknown) => value === undefined || value === null || value === "";

/** PHP writes an empty object as `[]`. */
const isEmpty = (value: unknown) => isUnset(value) || (Array.isArray(value) && value.length === 0);

/**
 * Makes of an input what the official Connector reads of it: spare fields go, and so do optional
 * ones that are empty. A near miss of a missing field stays, for the schema to refuse.
 */
export function trim(schema: Schema, value: unknown, path: FieldPath = []): Trimmed {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "optional":
    case "default":
      return trim(def.innerType, value, path);
    case "object":
      return isObject(value) ? trimObject(def, value, path) : { value, spare: [] };
    case "array": {
      if (!Array.isArray(value)) return { value, spare: [] };
      const entries = value.map((entry, index) => trim(def.element, entry, [...path, index]));
      return {
        value: entries.map((entry) => entry.value),
        spare: entries.flatMap((entry) => entry.spare),
      };
    }
    case "union": {
      const [closest] = def.options
        .filter((option) => isMeant(option, value))
        .map((option) => trim(option, value, path))
        .sort((a, b) => loss(a) - loss(b));
      return closest ?? { value, spare: [] };
    }
    default:
      return { value, spare: [] };
  }
}

function trimObject(def: z.core.$ZodObjectDef, given: JsonObject, path: FieldPath): Trimmed {
  const { shape, catchall } = def;
  const takesAnyField = catchall !== undefined && catchall._zod.def.type !== "never";
  const missing = Object.keys(shape).filter((name) => isUnset(given[name]));
  const kept: [string, unknown][] = [];
  const spare: Trimmed["spare"] = [];

  for (const [name, value] of Object.entries(given)) {
    const field = Object.hasOwn(shape, name) ? shape[name] : undefined;
    if (!field) {
      const isMisspelt =
        !isUnset(value) &&
        !DECLARED.includes(name) &&
        missing.some((real) => isNearMiss(name, real));
      if (takesAnyField || isMisspelt) kept.push([name, value]);
      else spare.push({ path: [...path, name], value });
    } else if (!isEmpty(value) || takes(field, value) || !takes(field, undefined)) {
      // Before enmeshed 5 a third-party query named one address, and that form is still read.
      const current = name === "thirdParty" && typeof value === "string" ? [value] : value;
      const inner = trim(field, current, [...path, name]);
      kept.push([name, inner.value]);
      for (const entry of inner.spare) spare.push(entry);
    }
  }
  return { value: Object.fromEntries(kept), spare };
}

function takes(schema: Schema, value: unknown): boolean {
  return (schema as z.ZodType).safeParse(value).success;
}

/** Whether a value has the outer form of a union's option, and its `@type` or `accept`. */
function isMeant(option: Schema, value: unknown): boolean {
  const { def, propValues = {} } = (option as z.core.$ZodTypes)._zod;
  if (def.type === "union") return def.options.some((inner) => isMeant(inner, value));
  if (def.type === "array") return Array.isArray(value);
  if (def.type !== "object" || !isObject(value)) return false;
  return ["@type", "accept"].every((name) => {
    const allowed = name in def.shape ? propValues[name] : undefined;
    return allowed?.has(value[name] as string) ?? true;
  });
}

/** How much was dropped. `{accept, items}` loses less as a group's decision than as an item's. */
function loss({ spare }: Trimmed): number {
  return spare.reduce((sum, { value }) => sum + size(value), 0);
}

function size(value: unknown): number {
  if (isUnset(value)) return 0;
  if (typeof value !== "object") return 1;
  return Object.values(value).reduce<number>((sum, inner) => sum + 1 + size(inner), 0);
}
