import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { describeIssue } from "@/protocol/crypto/encoding";
import type { CodeIn } from "@/protocol/error-codes";

export type Document = Record<string, unknown>;

/** An official Connector's database. It is only ever read. */
export interface Source {
  /** Where it is, without any password. */
  name: string;
  /** In the same order each time. A collection that does not exist is empty. */
  documents(collection: string): AsyncIterable<Document>;
  close(): Promise<void>;
}

export function refusal(
  code: CodeIn<"error.pairline.import">,
  message: string,
  cause?: unknown,
): PairlineError {
  return new PairlineError(`error.pairline.import.${code}`, `${message} Nothing was imported.`, {
    cause,
  });
}

export function damaged(where: string, problem: string, cause?: unknown): PairlineError {
  return refusal("damaged", `The source is damaged: ${where} ${problem}.`, cause);
}

export function readDocument<T>(schema: z.ZodType<T>, document: unknown, where: string): T {
  const { data, error } = schema.safeParse(document);
  if (error) throw damaged(where, `cannot be read (${describeIssue(error)})`);
  return data;
}

export function version6(): PairlineError {
  return refusal(
    "unsupported",
    "The source is from version 6 of the official Connector, whose Attributes have ids that version 7 cannot keep. Only a version 7 Connector can be imported.",
  );
}

/** Version 6 put `acc-` before a database's name. */
export function noSuchDatabase(wanted: string, where: string, found: string[]): PairlineError {
  if (found.includes(`acc-${wanted}`)) return version6();
  const others = found.filter((name) => !["admin", "config", "local"].includes(name));
  const advice = others.length > 0 ? ` Name one with --database: ${others.join(", ")}.` : "";
  return refusal("sourceUnreadable", `${where} has no Connector's database "${wanted}".${advice}`);
}

export async function readAll(source: Source, collection: string): Promise<Document[]> {
  const all: Document[] = [];
  for await (const document of source.documents(collection)) all.push(document);
  return all;
}

export async function count(source: Source, collection: string): Promise<number> {
  let documents = 0;
  for await (const _ of source.documents(collection)) documents++;
  return documents;
}

/** The collections that map names to values. */
export async function readMap(source: Source, collection: string): Promise<Document> {
  const entry = z.object({ name: z.string(), value: z.unknown() });
  const entries = readDocument(z.array(entry), await readAll(source, collection), collection);
  return Object.fromEntries(entries.map(({ name, value }) => [name, value]));
}
