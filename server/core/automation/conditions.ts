import { isDeepStrictEqual } from "node:util";
import { isDateField, type Expected } from "./config";

export type Condition = [field: string, expected: Expected];

/** Whether each dotted field of `subject` has the expected value, or one of several. A missing field never has. */
export function meetsConditions(subject: object, conditions: Condition[]): boolean {
  return conditions.every(([field, expected]) => {
    const actual = field.split(".").reduce<unknown>(ownProperty, subject);
    const choices = [expected].flat();
    if (actual === undefined) return false;
    if (isDateField(field)) return choices.every((bound) => isWithin(actual, bound));
    const values: unknown[] = field.endsWith("tags") && Array.isArray(actual) ? actual : [actual];
    return choices.some((choice) => values.some((value) => isDeepStrictEqual(value, choice)));
  });
}

function ownProperty(parent: unknown, key: string): unknown {
  const has = typeof parent === "object" && parent !== null && Object.hasOwn(parent, key);
  return has ? (parent as Record<string, unknown>)[key] : undefined;
}

function isWithin(date: unknown, bound: unknown): boolean {
  if (typeof date !== "string" || typeof bound !== "string") return false;
  // JavaScript would read a time without an offset in the server's own zone.
  const limit = bound.replace(/^[<>]/, "").replace(/T[\d:.]+$/, "$&Z");
  const difference = Date.parse(date) - Date.parse(limit);
  if (bound.startsWith(">")) return difference > 0;
  return bound.startsWith("<") ? difference < 0 : difference === 0;
}
