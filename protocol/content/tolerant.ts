import { z } from "zod";

type Schema = z.core.$ZodType;

const checksForUsers = new WeakSet<object>();
const derived = new WeakMap<Schema, Schema>();

/** Marks a check that applies to our users' input, but not to what a peer sent. */
export function forUsers<Check extends z.core.$ZodCheck<never>>(check: Check): Check {
  checksForUsers.add(check);
  return check;
}

/** The same schema for reading a peer's content: it drops unknown fields and leaves text alone. */
export function tolerant<S extends Schema>(schema: S): S {
  if (!derived.has(schema)) {
    const { def } = schema._zod;
    const checks = def.checks?.filter((check) => !checksForUsers.has(check));
    const changed = z.util.mergeDefs(def, { checks }, tolerantParts(schema)) as typeof def;
    derived.set(schema, z.clone(schema, changed));
  }
  return derived.get(schema) as S;
}

function tolerantParts(schema: Schema): object {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "object": {
      // Getters, because a shape may contain itself.
      const shape = {};
      for (const [name, field] of Object.entries(def.shape)) {
        Object.defineProperty(shape, name, { enumerable: true, get: () => tolerant(field) });
      }
      return { shape, catchall: undefined };
    }
    case "array":
      return { element: tolerant(def.element) };
    case "union":
      return { options: def.options.map(tolerant) };
    case "record":
      return { valueType: tolerant(def.valueType) };
    case "optional":
    case "default":
      return { innerType: tolerant(def.innerType) };
    default:
      return {};
  }
}
