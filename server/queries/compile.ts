import { invalidValue } from "@/protocol/content/errors";
import { didYouMean } from "@/protocol/content/nearest";
import { allOf, atMost, either, negate, type Condition, type Where } from "./conditions";
import type { Field, Fields, QuerySource } from "./fields";
import { isPattern, parseClauses, type Clause, type Filters, type Test } from "./filter";
import { matches } from "./match";
import { readExpression } from "./patterns";
import { readValue, type FilterValue } from "./values";

const MAX_VALUES = 200;
const MAX_VALUE_LENGTH = 1000;

export interface CompiledFilters {
  where: Where;
  /** The part of the filters that `where` could only narrow down. */
  confirm: (item: unknown) => boolean;
}

export function compileFilters(
  fields: Fields,
  filters: Filters,
  store: QuerySource,
): CompiledFilters {
  if (Object.values(filters).flat().length > MAX_VALUES) {
    throw invalidValue([], `A list takes at most ${MAX_VALUES} filter values.`);
  }
  const compiled = Object.entries(filters).flatMap(([name, values]) => {
    const field = findField(fields, name);
    return readClauses(name, field, values).map((clause) => {
      const found = either(clause.anyOf.map((test) => conditionOf(field, test, store)));
      return { ...(clause.negated ? negate(found) : found), clause, paths: field.paths ?? [name] };
    });
  });
  const inexact = compiled.filter(({ exact }) => !exact);
  return {
    where: allOf(...compiled.map(({ where }) => where)),
    confirm: (item) => inexact.every(({ paths, clause }) => matches(item, paths, clause)),
  };
}

/** The database cannot run an expression, so it narrows by what every match has to hold. */
function conditionOf(field: Field, test: Test<FilterValue>, store: QuerySource): Condition {
  if (!test.expression) return field.condition(test, store);
  const value = test.expression.required;
  return atMost(field.condition({ operator: value ? "contains" : "present", value }, store).where);
}

function findField(fields: Fields, name: string): Field {
  const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
  if (field) return field;
  const hint = didYouMean(name, [...Object.keys(fields), "limit", "cursor"]);
  throw invalidValue([name], `This list has no such filter. ${hint}`);
}

function readClauses(name: string, field: Field, values: readonly string[]): Clause<FilterValue>[] {
  if (values.some((value) => value.length > MAX_VALUE_LENGTH)) {
    throw invalidValue([name], `A filter value has at most ${MAX_VALUE_LENGTH} characters.`);
  }
  return parseClauses(values).map(({ negated, anyOf }) => ({
    negated,
    anyOf: anyOf.flatMap(({ operator, value: text }): Test<FilterValue>[] => {
      if (operator === "present") return [{ operator, value: text }];
      if (isPattern(operator)) {
        return [{ operator, value: text, expression: readExpression(name, operator, text) }];
      }
      const value = readValue(name, field.type, { operator, value: text });
      return value === undefined ? [] : [{ operator, value }];
    }),
  }));
}
