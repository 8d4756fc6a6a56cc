import type { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import type { Step } from "@/server/core/context";
import type { SetAside } from "@/server/core/object-schemas";
import { setAside } from "@/server/core/set-aside";
import type { Prisma } from "@/server/db/client";
import { readDocument, type Document } from "./source";

/** What the import needs to know while it writes, and what it has to tell afterwards. */
export interface Run {
  step: Step;
  /** Each Attribute version's predecessor. */
  predecessors: ReadonlyMap<string, string>;
  /** Counts something that is not carried over as it was. */
  lose(what: string, documents?: number): void;
  /** Work that needs every table to be filled. */
  afterwards: (() => Promise<void>)[];
}

/** A document with its place in the order of arrival. */
export type Placed<T> = T & { seq: number };

/** How one of the official Connector's collections becomes rows. */
export interface Collection<T = Document> {
  name: string;
  /** What the report calls its documents. */
  label: string;
  model: Prisma.ModelName;
  /** Of documents with the same key, only the newest is kept. By default the key is the id. */
  key?: (document: Document) => unknown[];
  /** By default `createdAt`. */
  time?: (document: Document) => unknown;
  /** Gives the number of rows that it wrote. */
  store(run: Run, documents: Placed<T>[]): Promise<number>;
}

export function defineCollection<T>(schema: z.ZodType<T>, collection: Collection<T>): Collection {
  const read = ({ seq, ...document }: Placed<Document>) => {
    const name = typeof document.id === "string" ? document.id : "a document";
    return { ...readDocument(schema, document, `${name} in ${collection.name}`), seq };
  };
  return { ...collection, store: (run, documents) => collection.store(run, documents.map(read)) };
}

/** Gives what `read` makes of some content. If Pairline cannot read it, it is set aside and counted. */
export async function readOrSetAside<T>(
  run: Run,
  about: Pick<SetAside, "kind" | "subject" | "peer" | "content">,
  read: () => T,
): Promise<T | undefined> {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PairlineError)) throw error;
    await setAside(run.step, about, error);
    run.lose(`${about.kind}s with content that Pairline cannot read; it is kept under Set aside`);
    return undefined;
  }
}

export function deletionColumns(info?: { deletionStatus: string; deletionDate: string }) {
  return {
    deletionStatus: info?.deletionStatus ?? null,
    deletionDate: info ? new Date(info.deletionDate) : null,
  };
}
