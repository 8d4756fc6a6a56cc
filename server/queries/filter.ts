/** A query string's parameters: each name with all the values it was given. */
export type Filters = Readonly<Record<string, readonly string[]>>;

export type Bound = "gt" | "gte" | "lt" | "lte";
export type Pattern = "startsWith" | "endsWith" | "contains";
export type Operator = "present" | "equals" | Bound | Pattern;

export interface Test<Value = string> {
  operator: Operator;
  value: Value;
  /** A pattern's second reading, as a regular expression. */
  expression?: {
    test(text: string): boolean;
    /** Text that every match holds, for the database to narrow by. It may be empty. */
    required: string;
  };
}

/** Holds when some value of a field passes one of the tests or, negated, when none does. */
export interface Clause<Value = string> {
  negated: boolean;
  anyOf: Test<Value>[];
}

// Longer signs come first, so that ">=" is not read as ">".
const SIGNS: readonly (readonly [string, Operator])[] = [
  [">=", "gte"],
  ["<=", "lte"],
  [">", "gt"],
  ["<", "lt"],
  ["^", "startsWith"],
  ["$", "endsWith"],
  ["~", "contains"],
];

/**
 * Reads the values given for one field. A row has to match any of the plain values, none of the
 * "!" values, and every bound and pattern.
 */
export function parseClauses(values: readonly string[]): Clause[] {
  const wanted: Test[] = [];
  const refused: Test[] = [];
  const required: Test[] = [];
  for (const text of values) {
    const [sign, operator] = SIGNS.find(([sign]) => text.startsWith(sign)) ?? [];
    if (sign && operator) required.push({ operator, value: text.slice(sign.length) });
    else if (text.startsWith("!")) refused.push(plainTest(text.slice(1)));
    else wanted.push(plainTest(text));
  }
  return [
    { negated: false, anyOf: wanted },
    { negated: true, anyOf: refused },
    ...required.map((test) => ({ negated: false, anyOf: [test] })),
  ].filter((clause) => clause.anyOf.length > 0);
}

function plainTest(value: string): Test {
  return { operator: value === "" ? "present" : "equals", value };
}

export function isPattern(operator: Operator): operator is Pattern {
  return operator === "startsWith" || operator === "endsWith" || operator === "contains";
}
