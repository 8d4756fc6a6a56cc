import type { Columns, Statement } from "./driver";

type Fields = Record<string, unknown>;

const MAX_LIST = 500;
const comparisons: Record<string, string> = { gt: ">", gte: ">=", lt: "<", lte: "<=" };
const arithmetic: Record<string, string> = { increment: "+", decrement: "-" };

const reading = ["where", "select", "omit", "orderBy"];
const options = {
  findFirst: reading,
  findMany: [...reading, "take"],
  count: ["where"],
  create: ["data"],
  updateMany: ["where", "data"],
  deleteMany: ["where"],
};

export type Operation = keyof typeof options;
export const operations = Object.keys(options) as Operation[];

const NOT_SIMPLE = new Error("This query is left to Prisma.");

/**
 * The SQL for a Prisma call that names only one table's own columns, with values of their types.
 * For any other call, valid or not, it gives nothing.
 */
export function simpleQuery(
  table: string,
  columns: Columns,
  operation: Operation,
  input: Fields = {},
): Statement | undefined {
  try {
    demand(given(input).every(([name]) => options[operation].includes(name)));
    const builder = new Builder(table, columns);
    return { sql: builder[operation](input), args: builder.args };
  } catch (error) {
    if (error === NOT_SIMPLE) return undefined;
    throw error;
  }
}

class Builder implements Record<Operation, (input: Fields) => string> {
  readonly args: unknown[] = [];

  constructor(
    readonly table: string,
    readonly columns: Columns,
  ) {}

  findFirst(input: Fields) {
    return `${this.#select(input)} LIMIT 1`;
  }

  findMany({ take, ...input }: Fields) {
    if (take === undefined) return this.#select(input);
    demand(input.orderBy && fits("INTEGER", take) && Number(take) > 0);
    return `${this.#select(input)} LIMIT ${Number(take)}`;
  }

  count({ where }: Fields) {
    return `SELECT count(*) AS count FROM "${this.table}"${this.#where(where)}`;
  }

  create({ data }: Fields) {
    const names = this.#fields(data).map(([name]) => `"${name}"`);
    const values = this.#fields(data).map(([name, value]) => this.#valueOrNull(name, value));
    return `INSERT INTO "${this.table}" (${names.join()}) VALUES (${values.join()}) RETURNING *`;
  }

  updateMany({ where, data }: Fields) {
    const changes = this.#fields(data).map(([name, value]) => {
      if (!isFields(value)) return `"${name}" = ${this.#valueOrNull(name, value)}`;
      const [operator, operand] = sole(value);
      demand(Object.hasOwn(arithmetic, operator) && typeof operand === "number");
      return `"${name}" = "${name}" ${arithmetic[operator]} ${this.#value(name, operand)}`;
    });
    return `UPDATE "${this.table}" SET ${changes.join()}${this.#where(where)}`;
  }

  deleteMany({ where }: Fields) {
    return `DELETE FROM "${this.table}"${this.#where(where)}`;
  }

  #select({ select, omit, where, orderBy }: Fields): string {
    const source = `SELECT ${this.#selection(select, omit)} FROM "${this.table}"${this.#where(where)}`;
    if (orderBy === undefined) return source;
    const [name, direction] = sole(orderBy);
    demand(this.columns.has(name) && (direction === "asc" || direction === "desc"));
    return `${source} ORDER BY "${name}" ${direction}`;
  }

  #selection(select: unknown, omit: unknown): string {
    if (select === undefined && omit === undefined) return "*";
    const fields = this.#fields(select ?? omit);
    demand(!(select && omit) && fields.every(([, isNamed]) => isNamed === true));
    const named = fields.map(([name]) => name);
    const names = select ? named : [...this.columns.keys()].filter((name) => !named.includes(name));
    return names.map((name) => `"${name}"`).join();
  }

  #where(where: unknown): string {
    return where === undefined ? "" : ` WHERE ${this.#all(where)}`;
  }

  #all(where: unknown): string {
    const conditions = given(where).flatMap(([name, value]) => {
      if (name === "OR") return `(${list(value, (one) => this.#all(one)).join(" OR ")})`;
      demand(this.columns.has(name));
      if (value === null) return `"${name}" IS NULL`;
      if (!isFields(value)) return `"${name}" = ${this.#value(name, value)}`;
      return given(value).map(([operator, operand]) => this.#compare(name, operator, operand));
    });
    demand(conditions.length > 0);
    return conditions.join(" AND ");
  }

  #compare(name: string, operator: string, operand: unknown): string {
    if (operator === "in")
      return `"${name}" IN (${list(operand, (one) => this.#value(name, one)).join()})`;
    demand(Object.hasOwn(comparisons, operator) && this.columns.get(name) !== "BOOLEAN");
    return `"${name}" ${comparisons[operator]} ${this.#value(name, operand)}`;
  }

  #fields(input: unknown) {
    const fields = given(input);
    demand(fields.length > 0 && fields.every(([name]) => this.columns.has(name)));
    return fields;
  }

  #valueOrNull(name: string, value: unknown): string {
    return value === null ? "NULL" : this.#value(name, value);
  }

  #value(name: string, value: unknown): string {
    demand(fits(this.columns.get(name), value));
    this.args.push(value);
    return "?";
  }
}

function fits(type: string | undefined, value: unknown): boolean {
  if (type === "TEXT") return typeof value === "string";
  if (type === "BOOLEAN") return typeof value === "boolean";
  if (type === "DATETIME") return value instanceof Date && !Number.isNaN(value.getTime());
  if (type === "INTEGER") return Number.isInteger(value) && Math.abs(Number(value)) < 2 ** 31;
  return type === "BIGINT" && Number.isSafeInteger(value);
}

function demand(condition: unknown): asserts condition {
  if (!condition) throw NOT_SIMPLE;
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value?.constructor === Object;
}

/** As in Prisma, a field that is `undefined` is not there. */
function given(fields: unknown): [string, unknown][] {
  demand(isFields(fields));
  return Object.entries(fields).filter(([, value]) => value !== undefined);
}

function sole(fields: unknown): [string, unknown] {
  const [first, second] = given(fields);
  demand(first && !second);
  return first;
}

function list(values: unknown, write: (value: unknown) => string): string[] {
  demand(Array.isArray(values) && values.length > 0 && values.length <= MAX_LIST);
  return values.map(write);
}
