import type { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { didYouMean, quote } from "@/protocol/content/nearest";
import { readIsoDate } from "@/protocol/content/primitives";

export type FilterValue = string | number | boolean | Date;

/** What a field holds. A list of strings stands for a field with only those values. */
export type ValueType = "text" | "integer" | "boolean" | "date" | readonly string[];

const MAX_INTEGER = 2 ** 31 - 1;

/** Reads a filter's text as a value of the field's type, or says why it is none. */
export function readValue(field: string, type: ValueType, text: string): FilterValue {
  const refuse = (expected: string) => invalidValue([field], `${quote(text)} is not ${expected}`);
  switch (type) {
    case "text":
      return text;
    case "integer":
      if (/^-?\d+$/.test(text) && Math.abs(Number(text)) <= MAX_INTEGER) return Number(text);
      throw refuse(`a whole number of at most ${MAX_INTEGER}.`);
    case "boolean":
      if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
      throw refuse("true or false.");
    case "date": {
      // An offset's "+" arrives as a space when the client does not encode it.
      const date = readIsoDate(text.replace(/(?<=T[\d:.]+) /, "+"));
      if (date) return date;
      throw refuse("a date such as 2030-01-31 or 2030-01-31T12:00:00Z.");
    }
    default:
      if (type.includes(text)) return text;
      throw refuse(`a value of this field. ${didYouMean(text, type)}`);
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
