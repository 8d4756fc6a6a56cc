import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { copyFileSync, existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Writer } from "@/server/db/client";
import { openDatabase } from "@/server/db/database";
import { SqliteConnection } from "@/server/db/sqlite-connection";
import { fixStatistics } from "@/server/db/sqlite-statistics";
import { generateId, randomText } from "@/protocol/crypto/ids";
import { registerStatements } from "./register-data";
import { range } from "./statistics";

// Onboarding a million people for real would take longer than the whole benchmark. So one is
// onboarded, and the database copies that person's rows under new ids, addresses and names.

/** Names that occur nowhere else in the original's rows. */
export const originalName = { GivenName: "Qgiven", Surname: "Qsurname" };

const BATCH = 5000;
const INDEXES = "SELECT name, sql FROM sqlite_schema WHERE type = 'index' AND sql IS NOT NULL";
const SYLLABLES = "ba de fi go hu ka le mi no pu ra se ti vo wu za".split(" ");

const SAMPLE = 1000;

export interface Copy {
  relationshipId: string;
  peer: string;
  givenName: string;
  surname: string;
}

/** Adds `count` copies of a contact, every hundredth Pending, while no server runs. Gives some of them. */
export async function multiply(file: string, peer: string, count: number): Promise<Copy[]> {
  // A closed connection holds its lock until it is garbage-collected, so the original is read from a copy.
  const original = path.join(mkdtempSync(path.join(tmpdir(), "original-")), "pairline.db");
  for (const ending of ["", "-wal"])
    if (existsSync(file + ending)) copyFileSync(file + ending, original + ending);
  const database = await openDatabase({ location: original });
  const statements = await database.transaction((tx) => copyStatements(tx, peer));
  await database.close();

  // The data can be made again, so it is written without a journal, and indexed once at the end.
  const connection = new SqliteConnection(file, [
    "journal_mode = OFF",
    "synchronous = OFF",
    "foreign_keys = OFF",
    "cache_size = -2000000",
  ]);
  const indexes = connection.execute({ sql: INDEXES, args: [] }).rows as [string, string][];
  for (const [name] of indexes) connection.exec(`DROP INDEX "${name}"`);

  const sample: Copy[] = [];
  for (let start = 0; start < count; start += BATCH) {
    const copies = range(Math.min(BATCH, count - start)).map(() => ({
      relationshipId: generateId("REL"),
      peer: `did:e:localhost:dids:${randomBytes(11).toString("hex")}`,
      givenName: generateName(2),
      surname: generateName(5),
    }));
    const values = copies.map((copy, index) => valuesOf(copy, start + index));
    const table = `WITH c (n, relationship, peer, surname, given, token, status) AS (VALUES ${values.join()})`;
    connection.exec(
      `BEGIN; ${statements.map((statement) => `${table} ${statement};`).join("")} COMMIT`,
    );
    sample.push(...copies.slice(0, Math.ceil((SAMPLE * BATCH) / count)));
  }
  for (const statement of registerStatements) connection.exec(statement);
  for (const [, definition] of indexes) connection.exec(definition);
  fixStatistics(connection);
  connection.close();
  return sample;
}

function generateName(syllables: number): string {
  const name = range(syllables)
    .map(() => SYLLABLES[Math.floor(Math.random() * SYLLABLES.length)])
    .join("");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function valuesOf({ relationshipId, peer, givenName, surname }: Copy, index: number): string {
  const status = index % 100 === 0 ? "Pending" : "Active";
  return `(${index + 1}, '${[relationshipId, peer, surname, givenName, randomText(10), status].join("','")}')`;
}

/** Copies the Relationship, the onboarding Request, its Attributes, an event, and what follows from them. */
async function copyStatements(tx: Writer, peer: string): Promise<string[]> {
  const first = { where: { peer }, orderBy: { seq: "asc" } } as const;
  const relationship = await tx.relationship.findFirstOrThrow(first);
  const request = await tx.request.findFirstOrThrow(first);
  const attributes = await tx.attribute.findMany(first);
  const event = await tx.event.findFirstOrThrow({
    where: { subject: relationship.id },
    orderBy: { seq: "desc" },
  });
  const contact = await tx.contact.findFirstOrThrow(first);
  const terms = await tx.contactTerm.findMany({
    where: { contactSeq: contact.seq },
    select: { searchTerm: true },
  });
  const participant = await tx.formParticipant.findFirstOrThrow(first);
  const ofContact = { where: { contactSeq: contact.seq }, omit: { contactSeq: true } } as const;
  const consent = await tx.contactConsent.findFirstOrThrow(ofContact);
  const field = await tx.contactField.findFirstOrThrow(ofContact);
  assert.equal(attributes.length, 3);

  const replacements: [original: string, sql: string][] = [
    [relationship.id, "c.relationship"],
    [peer, "c.peer"],
    [originalName.GivenName, "c.given"],
    [originalName.Surname, "c.surname"],
    [originalName.GivenName.toLowerCase(), "lower(c.given)"],
    [originalName.Surname.toLowerCase(), "lower(c.surname)"],
    ...[request, ...attributes].map(({ id }): [string, string] => [
      id,
      `'${id.slice(0, 3)}' || c.token || '${id.slice(13)}'`,
    ]),
  ];

  function copy(
    table: string,
    { seq, ...row }: { seq: number },
    where = `o.seq = ${seq}`,
    key?: string,
  ): string {
    const columns = Object.entries(row).map(([name, value]) => {
      const found = replacements.filter(
        ([original]) => typeof value === "string" && value.includes(original),
      );
      const sql = found.reduce(
        (inner, [original, by]) => `replace(${inner}, '${original}', ${by})`,
        `o."${name}"`,
      );
      return {
        name: `"${name}"`,
        sql: table === "Relationship" && name === "status" ? "c.status" : sql,
      };
    });
    // A contact has the `seq` of its Relationship.
    if (key) columns.push({ name: `"${key}"`, sql: `${relationship.seq} + c.n` });
    return `INSERT OR IGNORE INTO "${table}" (${columns.map(({ name }) => name).join()})
      SELECT ${columns.map(({ sql }) => sql).join()} FROM c CROSS JOIN "${table}" o WHERE ${where}`;
  }

  const isOfContact = `o."contactSeq" = ${contact.seq}`;
  return [
    copy("Relationship", relationship, undefined, "seq"),
    copy("Contact", contact, undefined, "seq"),
    ...terms.map((term) =>
      copy(
        "ContactTerm",
        { ...term, seq: 0 },
        `${isOfContact} AND o."searchTerm" = '${term.searchTerm}'`,
        "contactSeq",
      ),
    ),
    copy("ContactConsent", { ...consent, seq: 0 }, isOfContact, "contactSeq"),
    copy("ContactField", { ...field, seq: 0 }, isOfContact, "contactSeq"),
    copy("FormParticipant", participant),
    copy("Request", request),
    copy("Event", event),
    ...attributes.map((attribute) => copy("Attribute", attribute)),
  ];
}
