import type { ReadContext } from "@/server/core/context";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import { foldForSearch, fromJson } from "@/server/db/columns";

export interface Marks {
  /** The name in the office's list, for someone who has shared none. */
  listedName?: string;
  reference?: string;
  /** As `2015-04-03`. */
  birthDate?: string;
  street?: string;
  email?: string;
}

/** What tells a contact from a namesake. Their `number` does so even if nothing else is known. */
export interface Hint extends Marks {
  number: number;
}

/** The other party of something. Without a Relationship, only their address is known. */
export interface Person {
  peer: string;
  name: string | null;
  /** The id and status of the newest Relationship with them. */
  contact: { id: string; status: RelationshipStatus } | null;
  /** Set only if another contact has the same name, or if they have none. */
  hint?: Hint;
}

/** The hints of those among these Relationships that their name does not identify, by `seq`. */
export async function hintsOf(
  { db }: ReadContext,
  rows: readonly { seq: number }[],
): Promise<Map<number, Hint>> {
  if (rows.length === 0) return new Map();
  const found = await db.$queryRawUnsafe<{ seq: number | bigint; marks: string | null }[]>(
    `SELECT c."seq", c."marks" FROM "Contact" c
     WHERE c."seq" IN (${rows.map(({ seq }) => Number(seq)).join()}) AND (c."searchName" IS NULL OR EXISTS (
       SELECT 1 FROM "Contact" o WHERE o."identityId" = c."identityId" AND o."searchName" = c."searchName"
         AND o."peer" <> c."peer" AND o."replacedBySeq" IS NULL))`,
  );
  return new Map(
    found.map(({ seq, marks }) => [
      Number(seq),
      { ...fromJson<Marks>(marks ?? "{}"), number: Number(seq) },
    ]),
  );
}

/** Looks up all these peers at once, and returns a function that names each. */
export async function peopleOf(
  scope: ReadContext,
  rows: readonly { peer: string | null }[],
): Promise<(peer: string) => Person> {
  const relationships = await scope.db.relationship.findMany({
    where: {
      identityId: scope.identity.id,
      peer: { in: [...new Set(rows.flatMap((row) => row.peer ?? []))] },
    },
    select: { seq: true, id: true, peer: true, peerName: true, status: true },
  });
  // Sorted here, as an ORDER BY tempts SQLite to walk the whole table by `seq`.
  const newest = new Map(relationships.sort((a, b) => a.seq - b.seq).map((row) => [row.peer, row]));
  const hints = await hintsOf(scope, [...newest.values()]);

  return (peer) => {
    const row = newest.get(peer);
    if (!row) return { peer, name: null, contact: null };
    return {
      peer,
      name: row.peerName,
      contact: { id: row.id, status: row.status as RelationshipStatus },
      hint: hints.get(row.seq),
    };
  };
}

export async function personOf(scope: ReadContext, peer: string): Promise<Person> {
  return (await peopleOf(scope, [{ peer }]))(peer);
}

/** Up to this many matches are fetched from each index. */
const FEW = 200;

/** The peers with this address or id, or whose first or last name starts so. Unset if they are many. */
export async function matchName(
  { db, identity }: ReadContext,
  search: string,
): Promise<{ peers?: string[] }> {
  const exact = search.trim();
  const start = foldForSearch(search).replace(/[\s,]+/g, " ");
  const range = { gte: start, lt: `${start}\u{10FFFF}` };
  const conditions = { searchName: range, searchSurname: range, peer: exact, id: exact };
  const found = await Promise.all(
    Object.entries(conditions).map(([column, condition]) =>
      db.relationship.findMany({
        where: { identityId: identity.id, [column]: condition },
        // Ordered by the column itself, so that the database reads its index and nothing else.
        orderBy: { [column]: "asc" },
        select: { peer: true },
        take: FEW,
      }),
    ),
  );
  return found.some((rows) => rows.length === FEW)
    ? {}
    : { peers: found.flat().map(({ peer }) => peer) };
}
