import type { ReadContext } from "@/server/core/context";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import type { Prisma } from "@/server/db/client";
import { foldForSearch } from "@/server/db/columns";

/** The other party of something. Without a Relationship, only their address is known. */
export interface Person {
  peer: string;
  name: string | null;
  /** The id and status of the newest Relationship with them. */
  contact: { id: string; status: RelationshipStatus } | null;
}

/** Looks up all these peers with one query, and returns a function that names each. */
export async function peopleOf(
  { db, identity }: ReadContext,
  rows: readonly { peer: string | null }[],
): Promise<(peer: string) => Person> {
  const relationships = await db.relationship.findMany({
    where: {
      identityId: identity.id,
      peer: { in: [...new Set(rows.flatMap((row) => row.peer ?? []))] },
    },
    select: { seq: true, id: true, peer: true, peerName: true, status: true },
  });
  // Sorted here, as an ORDER BY tempts SQLite to walk the whole table by `seq`.
  const newest = new Map(relationships.sort((a, b) => a.seq - b.seq).map((row) => [row.peer, row]));

  return (peer) => {
    const row = newest.get(peer);
    if (!row) return { peer, name: null, contact: null };
    return {
      peer,
      name: row.peerName,
      contact: { id: row.id, status: row.status as RelationshipStatus },
    };
  };
}

export async function personOf(scope: ReadContext, peer: string): Promise<Person> {
  return (await peopleOf(scope, [{ peer }]))(peer);
}

/** Up to this many matches are fetched from the name indexes. */
const FEW = 200;

interface NameMatch {
  /** The matching peers, unless there are too many to list. */
  peers?: string[];
  where: Prisma.RelationshipWhereInput;
}

/**
 * Finds Relationships by the start of the first or last name, by address or by id. A rare name is
 * looked up in the indexes. A common one is left as a condition, which soon fills a page.
 */
export async function matchName({ db, identity }: ReadContext, search: string): Promise<NameMatch> {
  const exact = search.trim();
  const start = foldForSearch(search).replace(/[\s,]+/g, " ");
  const range = { gte: start, lt: `${start}\u{10FFFF}` };
  // Ordered by the column itself, so that the database reads its index and nothing else.
  const lookUp = (
    column: "searchName" | "searchSurname" | "peer" | "id",
    condition: string | typeof range,
  ) =>
    db.relationship.findMany({
      where: { identityId: identity.id, [column]: condition },
      orderBy: { [column]: "asc" },
      select: { seq: true, peer: true },
      take: FEW,
    });

  const found = await Promise.all([
    lookUp("searchName", range),
    lookUp("searchSurname", range),
    lookUp("peer", exact),
    lookUp("id", exact),
  ]);
  if (found.some((rows) => rows.length === FEW)) {
    return {
      where: {
        OR: [{ searchName: { startsWith: start } }, { searchSurname: { startsWith: start } }],
      },
    };
  }
  const rows = found.flat();
  return { peers: rows.map((row) => row.peer), where: { seq: { in: rows.map((row) => row.seq) } } };
}
