import type { Prisma, Row } from "@/server/db/client";
import type { Dialect } from "@/server/db/engine";
import type { Vault } from "@/server/db/vault";
import { allOf, atMost, either, exactly, negate, type Condition, type Where } from "./conditions";
import { isPattern, type Pattern, type Test } from "./filter";
import { passes } from "./match";
import type { FilterValue, ValueType } from "./values";

export interface QuerySource {
  dialect: Dialect;
  vault: Vault;
  /** Our own address. */
  address: string;
}

/** Something that a list can be filtered by. */
export interface Field {
  type: ValueType;
  /** Where an item holds the value, if not under the field's own name. */
  paths?: readonly string[];
  /** Never SQL's NULL for any row, so that it can be negated. */
  condition(test: Test<FilterValue>, store: QuerySource): Condition;
}

export type Fields = Readonly<Record<string, Field>>;

type Nullable<R> = { [K in keyof R & string]: null extends R[K] ? K : never }[keyof R & string];

/** The ways in which a table's columns hold a field. The model only checks the columns' names. */
export function columnsOf<Model extends Prisma.ModelName>() {
  type Optional = Nullable<Row<Model>>;
  type Required = Exclude<keyof Row<Model> & string, Optional>;
  return {
    column: (name: Required, type: ValueType = "text") => scalar(name, type, {}),
    optional: (name: Optional, type: ValueType = "text") => scalar(name, type, NOT_NULL),
    /** A set column (db/columns.ts), or any other text that holds each value as it is spelt. */
    within: (name: Optional | Required, type: ValueType = "text") => inText(name, type, String),
    inJson: (name: Optional | Required, type: ValueType = "text") =>
      inText(name, type, spellAsJson),
    /** An object or other value that an item has whenever the column is set. */
    presence: (name: Optional): Field => ({
      type: "text",
      condition: ({ operator }) => ({ where: { [name]: NOT_NULL }, exact: operator === "present" }),
    }),
    /** A secret that is stored sealed, beside its keyed hash. */
    digest: (name: Optional): Field => ({
      type: "text",
      condition: ({ operator, value }, { vault }) =>
        operator === "equals"
          ? exactly({ [name]: { ...NOT_NULL, equals: vault.digest(String(value)) } })
          : { where: { [name]: NOT_NULL }, exact: operator === "present" },
    }),
  };
}

/** A flag that the rows matching the never-NULL condition `isSet` have. Unset, it counts as false. */
export function flag(isSet: Where): Field {
  return {
    type: "boolean",
    condition({ operator, value }) {
      if (operator !== "present" && operator !== "equals") return atMost(isSet);
      return value === false ? negate(exactly(isSet)) : exactly(isSet);
    },
  };
}

/** A field that no item of a list has. */
export function absent(type: ValueType = "text"): Field {
  return { type, condition: () => exactly(false) };
}

/** A field that is the same for all rows. */
export function constant(value: string): Field {
  return { type: "text", condition: (test) => exactly(passes(value, test)) };
}

/** Our own address, which rows do not repeat. */
export const ownAddress: Field = {
  type: "text",
  condition: (test, { address }) => exactly(passes(address, test)),
};

/** A field that only the rows matching the never-NULL condition `where` have. */
export function onlyWhere(where: Where, field: Field): Field {
  return mapWhere(field, (inner) => allOf(where, inner));
}

/** The fields of the one row that `relation` points to. */
export function through(relation: string, fields: Fields): Fields {
  const related = (where: Where) => (typeof where === "boolean" ? where : { [relation]: where });
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, mapWhere(field, related)]),
  );
}

/** A field whose values lie in several columns. */
export function anyField(first: Field, ...others: Field[]): Field {
  return {
    type: first.type,
    condition: (test, store) => either([first, ...others].map((f) => f.condition(test, store))),
  };
}

/** Lets each of `aliases` stand for the field that it names. */
export function withAliases(fields: Fields, aliases: Record<string, string>): Fields {
  const added = Object.entries(aliases).flatMap(([alias, name]) => {
    const field = fields[name];
    return field ? [[alias, { paths: [name], ...field }] as const] : [];
  });
  return { ...fields, ...Object.fromEntries(added) };
}

function mapWhere(field: Field, change: (where: Where) => Where): Field {
  return {
    ...field,
    condition(test, store) {
      const { where, exact } = field.condition(test, store);
      return { where: change(where), exact };
    },
  };
}

const NOT_NULL = { not: null };

function scalar(name: string, type: ValueType, guard: { not?: null }): Field {
  const isText = type === "text" || typeof type === "object";
  const isSet = "not" in guard ? { [name]: guard } : true;
  return {
    type,
    condition({ operator, value }, { dialect }) {
      if (operator === "present") return exactly(isSet);
      if (isPattern(operator)) {
        return atMost(isText ? { [name]: like(operator, String(value), dialect) } : isSet);
      }
      // The two databases sort text differently.
      if (operator !== "equals" && type !== "date" && type !== "integer") return atMost(isSet);
      return exactly({ [name]: { ...guard, [operator]: value } });
    },
  };
}

function inText(name: string, type: ValueType, spell: (value: string) => string): Field {
  return {
    type,
    condition: ({ operator, value }, { dialect }) =>
      operator === "equals" || isPattern(operator)
        ? atMost({ [name]: like("contains", spell(String(value)), dialect) })
        : atMost(true),
  };
}

function spellAsJson(value: string): string {
  return JSON.stringify(value).slice(1, -1);
}

/**
 * Prisma writes LIKE without an ESCAPE clause, and SQLite folds the case of ASCII letters only. So
 * each character that LIKE would misread becomes a wildcard, and the match is confirmed in memory.
 */
function like(operator: Pattern, text: string, dialect: Dialect): object {
  const pattern = text.replace(/[%_\\]|[^ -~]/gu, "%").replace(/%+/g, "%");
  // Each further wildcard multiplies the database's work, and the first few narrow enough.
  const parts = pattern.split("%");
  const short = parts.length > 4 ? [...parts.slice(0, 3), parts.at(-1)].join("%") : pattern;
  return dialect === "postgresql"
    ? { [operator]: short, mode: "insensitive" }
    : { [operator]: short };
}
