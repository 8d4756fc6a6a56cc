import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import { isObject, isUnset, type JsonObject } from "@/server/api/rest/spare-fields";

export { isObject, type JsonObject };

// Old forms are translated before anything has checked them. So whatever has an unexpected shape
// passes through unchanged, and version 7's schemas then say what is wrong with it.

type Change = (value: JsonObject, index: number) => unknown;

/** Changes the object, or each object of the array, that `parent` has under `key`. */
export function update(parent: JsonObject, key: string, change: Change): JsonObject {
  const child = parent[key];
  const apply = (value: unknown, index?: number) => {
    try {
      return isObject(value) ? change(value, index ?? 0) : value;
    } catch (error) {
      const path = index === undefined ? [key] : [key, index];
      throw error instanceof PairlineError ? error.within(...path) : error;
    }
  };
  if (child === undefined) return parent;
  return { ...parent, [key]: Array.isArray(child) ? child.map(apply) : apply(child) };
}

/** Moves a field to its other name. If both are given, the current name counts. */
export function rename(object: JsonObject, from: string, to: string): JsonObject {
  const { [from]: value, ...rest } = object;
  const clashes = !isUnset(object[to]) && object[to] !== value;
  return isUnset(value) || clashes ? object : { ...rest, [to]: value };
}

export function omit(object: JsonObject, ...keys: string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

/** The item or group at `index` of a Request or group. */
export function itemAt(parent: unknown, index: number): JsonObject | undefined {
  const item: unknown = isObject(parent) && Array.isArray(parent.items) && parent.items[index];
  return isObject(item) ? item : undefined;
}

export function noCounterpart(path: FieldPath, message: string): PairlineError {
  return new PairlineError("error.pairline.v2.noCounterpart", message, { path });
}
