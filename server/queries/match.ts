import type { Clause, Test } from "./filter";
import type { FilterValue } from "./values";

/** Decides a clause in memory, on the values that an item has at the given dotted paths. */
export function matches(item: unknown, paths: readonly string[], clause: Clause<FilterValue>) {
  const values = paths.flatMap((path) => valuesAt(item, path.split(".")));
  const found = values.some((value) => clause.anyOf.some((test) => passes(value, test)));
  return found !== clause.negated;
}

function valuesAt(value: unknown, path: readonly string[]): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((element) => valuesAt(element, path));
  const [key, ...rest] = path;
  if (key === undefined) return [value];
  return typeof value === "object" ? valuesAt(Reflect.get(value, key), rest) : [];
}

export function passes(found: unknown, test: Test<FilterValue>): boolean {
  const { operator, value, expression } = test;
  if (expression?.test(String(found))) return true;
  const [left, right] = comparable(found, value);
  const text = String(found).toLowerCase();
  const pattern = String(value).toLowerCase();
  return {
    present: true,
    equals: left === right,
    gt: left > right,
    gte: left >= right,
    lt: left < right,
    lte: left <= right,
    startsWith: text.startsWith(pattern),
    endsWith: text.endsWith(pattern),
    contains: text.includes(pattern),
  }[operator];
}

function comparable(found: unknown, value: FilterValue): [number, number] | [string, string] {
  if (value instanceof Date) return [Date.parse(String(found)), value.getTime()];
  return typeof value === "number" ? [Number(found), value] : [String(found), String(value)];
}
