import type { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { didYouMean, quote } from "@/protocol/content/nearest";
import { readAnyIsoDate } from "@/protocol/content/primitives";
import type { Test } from "./filter";
import { isSlipOf } from "./near-miss";

export type FilterValue = string | number | boolean | Date;

/** What a field holds. A list of strings stands for a field with only those values. */
export type ValueType = "text" | "integer" | "boolean" | "date" | readonly string[];

const MAX_INTEGER = 2 ** 31 - 1;

/**
 * Reads a filter's text as a value of the field's type. Gives nothing for one that no item can
 * equal, such as a status of another version. A slip and an unreadable bound are refused.
 */
export function readValue(field: string, type: ValueType, test: Test): FilterValue | undefined {
  const { operator, value: text } = test;
  const value = valueOf(type, text);
  if (value !== undefined) return value;

  const refuse = (expected: string) => invalidValue([field], `${quote(text)} is not ${expected}`);
  if (typeof type === "object") {
    if (!type.some((real) => isSlipOf(text, real))) return text;
    throw refuse(`a value of this field. ${didYouMean(text, type)}`);
  }
  if (operator === "equals") return undefined;
  throw refuse(expectations[type]);
}

const expectations = {
  text: "text.",
  integer: `a whole number of at most ${MAX_INTEGER}.`,
  boolean: "true or false.",
  date: "a date such as 2030-01-31 or 2030-01-31T12:00:00Z.",
};

function valueOf(type: ValueType, text: string): FilterValue | undefined {
  switch (type) {
    case "text":
      return text;
    case "integer":
      return /^-?\d+$/.test(text) && Math.abs(Number(text)) <= MAX_INTEGER
        ? Number(text)
        : undefined;
    case "boolean":
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined;
    case "date":
      // An offset's "+" arrives as a space when the client does not encode it.
      return readAnyIsoDate(text.replace(/(?<=T[\d:.]+) /, "+"));
    default:
      return type.includes(text) ? text : undefined;
  }
}

interface Typed {
  shape: { "@type": z.ZodLiteral<string> | z.ZodDefault<z.ZodLiteral<string>> };
}

/** The `@type`s that a union of content objects allows. */
export function typeNames(union: { options: readonly Typed[] }): string[] {
  return union.options.map(
    ({ shape: { "@type": type } }) => ("value" in type ? type : type.unwrap()).value,
  );
}
