import type { Logger } from "pino";
import type { z } from "zod";
import { formatPath, type FieldPath } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { trim } from "./spare-fields";

export const IGNORED_FIELDS_HEADER = "Pairline-Ignored-Fields";

const MAX_NAMED = 20;
const MAX_NAME_LENGTH = 100;
const MAX_REMEMBERED = 1000;

/** Reads one call's query and body, and notes what it leaves out. */
export class CallInput {
  /** The first few fields that were ignored, spelt so that they fit a header. */
  readonly ignored = new Set<string>();

  constructor(readonly isForgiving: boolean) {}

  /** What a forgiving call keeps of an input. One that fits its schema is never changed. */
  trim(schema: z.ZodType, input: unknown): unknown {
    if (!this.isForgiving || schema.safeParse(input).success) return input;
    const { value, spare } = trim(schema, input);
    for (const { path } of spare) this.ignore(path);
    return value;
  }

  parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
    return schema.safeParse(input).data ?? parse(schema, this.trim(schema, input));
  }

  ignore(path: FieldPath): void {
    if (this.ignored.size >= MAX_NAMED) return;
    const name = formatPath(path).slice(0, MAX_NAME_LENGTH);
    this.ignored.add(name.replace(/[^\w@.[\]-]/g, "?"));
  }
}

/** Names ignored fields in each answer, and once for each route in the log. */
export function ignoredFieldsReporter(log: Logger) {
  const logged = new Set<string>();
  return (route: string, { ignored }: CallInput, response: Response): Response => {
    if (ignored.size === 0) return response;
    response.headers.set(IGNORED_FIELDS_HEADER, [...ignored].join(", "));
    for (const name of ignored) {
      const field = name.replace(/\[\d+\]/g, "[]");
      if (logged.has(route + field) || logged.size >= MAX_REMEMBERED) continue;
      logged.add(route + field);
      log.warn({ route, field }, "A call has a field that its route does not know. It is ignored");
    }
    return response;
  };
}
