import assert from "node:assert/strict";
import type { Writer } from "@/server/db/client";
import { openDatabase } from "@/server/db/database";
import { deriveAddress } from "@/protocol/crypto/address";
import { generateId, randomText } from "@/protocol/crypto/ids";
import { generateKey } from "@/protocol/crypto/primitives";
import { range } from "./statistics";

// Onboarding 100,000 people for real would take longer than the whole benchmark. So one is
// onboarded, and the database copies that person's rows under new ids, addresses and names.

/** Names that occur nowhere else in the original's rows. */
export const originalName = { GivenName: "Qgiven", Surname: "Qsurname" };

const BATCH = 5000;
const SYLLABLES = "ba de fi go hu ka le mi no pu ra se ti vo wu za".split(" ");

export interface Copy {
  relationshipId: string;
  peer: string;
  surname: string;
}

/** Adds `count` copies of a contact, every hundredth of them Pending, while no server runs. */
export async function multiply(location: string, peer: string, count: number): Promise<Copy[]> {
  const database = await openDatabase({ location });
  const copies = range(count).map(() => ({
    relationshipId: generateId("REL"),
    peer: deriveAddress(generateKey(), "localhost"),
    surname: generateName(4),
  }));
  try {
    await database.transaction(async (tx) => {
      const isSqlite = database.dialect === "sqlite";
      if (isSqlite) await tx.$executeRawUnsafe("PRAGMA cache_size = -500000");
      const statements = await copyStatements(tx, peer);
      for (let start = 0; start < count; start += BATCH) {
        const values = copies
          .slice(start, start + BATCH)
          .map((copy, index) => valuesOf(copy, start + index));
        const table = `WITH c (relationship, peer, surname, given, token, status) AS (VALUES ${values.join()})`;
        for (const statement of statements) await tx.$executeRawUnsafe(`${table} ${statement}`);
      }
      // PostgreSQL would gather these statistics by itself within a minute.
      if (!isSqlite)
        await tx.$executeRawUnsafe(`ANALYZE "Relationship", "Request", "Attribute", "Event"`);
    });
  } finally {
    await database.close();
  }
  return copies;
}

function generateName(syllables: number): string {
  const name = range(syllables)
    .map(() => SYLLABLES[Math.floor(Math.random() * SYLLABLES.length)])
    .join("");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function valuesOf({ relationshipId, peer, surname }: Copy, index: number): string {
  const status = index % 100 === 0 ? "Pending" : "Active";
  return `('${[relationshipId, peer, surname, generateName(2), randomText(10), status].join("','")}')`;
}

/** Copies the Relationship, the onboarding Request, all ten Attributes and the acceptance's event. */
async function copyStatements(tx: Writer, peer: string): Promise<string[]> {
  const first = { where: { peer }, orderBy: { seq: "asc" } } as const;
  const relationship = await tx.relationship.findFirstOrThrow(first);
  const request = await tx.request.findFirstOrThrow(first);
  const attributes = await tx.attribute.findMany(first);
  const event = await tx.event.findFirstOrThrow({
    where: { subject: relationship.id },
    orderBy: { seq: "desc" },
  });
  assert.equal(attributes.length, 10);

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

  function copy(table: string, { seq, ...row }: { seq: number }): string {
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
    return `INSERT INTO "${table}" (${columns.map(({ name }) => name).join()})
      SELECT ${columns.map(({ sql }) => sql).join()} FROM c CROSS JOIN "${table}" o WHERE o.seq = ${seq}`;
  }

  return [
    copy("Relationship", relationship),
    copy("Request", request),
    copy("Event", event),
    ...attributes.map((attribute) => copy("Attribute", attribute)),
  ];
}
