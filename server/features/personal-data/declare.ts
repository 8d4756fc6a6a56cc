import type { Attribute } from "@/protocol/content/attributes";
import type { Locale, Localized } from "@/protocol/content/locale";
import type { ReadContext, Step } from "@/server/core/context";
import type { Prisma, Row } from "@/server/db/client";

// Every column of every model is declared with `declareTables`. Export, erasure and redaction work
// from these declarations alone, and `privacy/declarations.ts` does not compile without all of them.

type Model = Prisma.ModelName;
type Operations<M extends Model> = Prisma.TypeMap["model"][M]["operations"];
export type Where<M extends Model> = NonNullable<Operations<M>["findMany"]["args"]["where"]>;

/** A column that holds nothing of a contact. */
type ImpersonalColumn =
  /** Ids, states, counters, and the office's own texts. */
  | "plain"
  /** About a user of the console. */
  | "staff"
  /** A key, a password's hash, or ciphertext. */
  | "secret";

export type Column =
  | ImpersonalColumn
  /** Points to the person, as their address does. */
  | "link"
  /** From or about the person. It is exported. */
  | "personal"
  /** JSON that may hold Attributes. It is exported, and a deleted Attribute is redacted in it. */
  | "quotes"
  /** Repeats values in another form, as a search index does. Its table needs `redact`. */
  | "copy";

/** A contact, with the objects that are theirs alone. */
export interface Person {
  identityId: number;
  address: string;
  /** `address`, and those of the wallets that they had before they were reconnected. */
  addresses: string[];
  relationshipIds: string[];
  /** Their records in the register. */
  contactSeqs: number[];
  /** Own templates that were made for them. */
  templateIds: string[];
  templateSeqs: number[];
  /** Files that came from them or were made for them, and that nobody else holds. */
  fileIds: string[];
}

/** A rejected or revoked Relationship of someone who has another one. */
export interface Attempt {
  identityId: number;
  address: string;
  relationshipId: string;
  requestIds: string[];
  /** The personal code that it answered, unless another Relationship did too. */
  templateIds: string[];
  /** The Attributes that came with it and went with its rejection. Events still quote them. */
  attributeIds: string[];
}

/** Attributes of a person that have just been deleted. */
export interface Redaction {
  person: Person;
  attributes: Attribute[];
  /** The texts and numbers in their values, but for short ones, which a cell may equal by chance. */
  texts: string[];
  /** "Deleted on 2030-01-31", to stand in a value's place. */
  notice: string;
}

/** A label and its text, for the readable export. */
export type Line = readonly [label: string, text: string];

export interface Export<M extends Model> {
  /** The key in the JSON file. */
  name: string;
  /** The heading in the PDF. */
  title: Localized;
  /** One entry of the JSON file. By default, the `personal` and `quotes` columns. */
  present?(this: void, row: Row<M>, scope: ReadContext, person: Person): unknown;
  /** One entry of the PDF. By default, the values of `present`. Without lines, it is left out. */
  describe?(this: void, row: Row<M>, locale: Locale, scope: ReadContext): Line[] | Promise<Line[]>;
}

interface ImpersonalTable<M extends Model> {
  columns: Record<keyof Row<M>, ImpersonalColumn>;
  rowsOf?: undefined;
}

export interface PersonalTable<M extends Model> {
  columns: Record<keyof Row<M>, Column>;
  /**
   * A person's rows, perhaps in several parts. An index must serve it. On SQLite, none serves a write
   * that filters by a relation.
   */
  rowsOf(person: Person): Where<M> | Where<M>[];
  /** How they are exported, or the reason why they are not. */
  export: Export<M> | { omitted: string };
  /** Erases them. By default, they are deleted. */
  erase?(step: Step, person: Person): Promise<unknown>;
  /** The rows that are deleted with one attempt, while the person stays. */
  rowsOfAttempt?(attempt: Attempt): Where<M>;
  /** Erases an attempt's rows, where deleting them is not enough. */
  eraseAttempt?(step: Step, attempt: Attempt): Promise<unknown>;
  /** Takes deleted values out of the `copy` columns. The Attributes' rows are gone by then. */
  redact?(step: Step, redaction: Redaction): Promise<unknown>;
  /** Rows whose `quotes` stay whole, because they are still to be acted on. */
  notRedacted?: Where<M>;
  /** Narrows the rows that are read for `filesFor` and `filesFrom`. */
  mayHaveFiles?: Where<M>;
  /** The ids of the Files that one of their rows gives to them. These go with the person. */
  filesFor?(row: Row<M>): string[];
  /** The same for Files that they gave us. One that we uploaded ourselves does not count. */
  filesFrom?(row: Row<M>): string[];
}

interface KeepsFiles<M extends Model> {
  /** Rows that need a File for someone else. One such row keeps the File. */
  rowsKeeping?(file: FileInUse, person: Person): Where<M>;
}

export interface FileInUse {
  id: string;
  /** How every short reference to the File begins, for `contains`. */
  referencePrefix: string;
  wasUploadedByThem: boolean;
}

export type Table<M extends Model> = (ImpersonalTable<M> | PersonalTable<M>) & KeepsFiles<M>;

export function declareTables<M extends Model>(tables: { [Name in M]: Table<Name> }) {
  return tables;
}

/** The `rowsOf` of a table with the columns `identityId` and `peer`. */
export function byPeer({ identityId, address }: Pick<Person, "identityId" | "address">) {
  return { identityId, peer: address };
}

/** The `rowsOf` of a table with the column `contactSeq`. */
export function byContact({ contactSeqs }: Person) {
  return { contactSeq: { in: contactSeqs } };
}

/** The `erase` of rows that go when another table's are erased, as by a foreign key. */
export const withTheirParent = () => Promise.resolve();
