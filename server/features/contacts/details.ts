import type { Attribute } from "@/protocol/content/attributes";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";

/** A page shows this many Attribute versions of one contact. Their data export has all. */
const MAX_VERSIONS = 1000;

/** Types of which a further value never means that the earlier one has ceased to hold. */
const MANY_AT_ONCE = /^(?:IdentityFileReference|Schematized|Nationality|Citizenship|Affiliation)/;

type Stored = Pick<
  Row<"Attribute">,
  | "seq"
  | "id"
  | "lineage"
  | "valueType"
  | "key"
  | "sourceReference"
  | "content"
  | "createdAt"
  | "deletionStatus"
  | "deletionDate"
>;

type Version = ReturnType<typeof presentVersion>;

export interface Detail {
  current: Version;
  earlier: Version[];
}

function presentVersion(row: Stored) {
  const { value } = fromJson<Attribute>(row.content);
  return { id: row.id, value, since: row.createdAt.toISOString(), deletion: presentDeletion(row) };
}

export function presentDeletion({
  deletionStatus,
  deletionDate,
}: Pick<Stored, "deletionStatus" | "deletionDate">) {
  return deletionStatus && deletionDate
    ? { status: deletionStatus, date: deletionDate.toISOString() }
    : null;
}

/** What a peer has given us, and what we have given them: each in its newest version, then the earlier. */
export async function sharedDetails({ db, identity }: ReadContext, peer: string) {
  const query = {
    where: { identityId: identity.id, peer },
    orderBy: { seq: "desc" },
    take: MAX_VERSIONS,
  } as const;
  const [held, forwardings] = await Promise.all([
    db.attribute.findMany(query),
    db.forwarding.findMany({ ...query, include: { attribute: true } }),
  ]);

  const isOurs = ({ kind }: { kind: string }) => kind === "OwnRelationshipAttribute";
  const forwarded = forwardings.map(({ attribute, sharedAt, deletionStatus, deletionDate }) => ({
    ...attribute,
    createdAt: sharedAt,
    deletionStatus,
    deletionDate,
  }));
  return {
    theirs: byLineage(held.filter((row) => !isOurs(row))),
    ours: byLineage([...held.filter(isOurs), ...forwarded]),
  };
}

function byLineage(rows: Stored[]): Detail[] {
  return currentAndEarlier(rows).map(({ current, earlier }) => ({
    current: presentVersion(current),
    earlier: earlier.map(presentVersion),
  }));
}

/** Each detail's versions, newest first. Details keep the order in which they were first shared. */
export function currentAndEarlier<Version extends Stored>(rows: readonly Version[]) {
  const details: { current: Version; earlier: Version[] }[] = [];
  for (const row of rows.toSorted((a, b) => a.seq - b.seq)) {
    const known =
      details.find(({ current }) => (current.lineage ?? current.id) === row.lineage) ??
      details.find(({ current }) => replaces(row, current));
    if (known) {
      known.earlier.unshift(known.current);
      known.current = row;
    } else details.push({ current: row, earlier: [] });
  }
  return details;
}

/** An app may answer a later form with a new Attribute where a new version is meant. */
function replaces(newer: Stored, older: Stored): boolean {
  if (newer.valueType !== older.valueType || newer.key !== older.key) return false;
  if (newer.sourceReference === older.sourceReference || MANY_AT_ONCE.test(newer.valueType))
    return false;
  return tagsOf(newer) === tagsOf(older);
}

function tagsOf({ content }: Stored): string {
  const attribute = fromJson<Attribute>(content);
  return ("tags" in attribute && attribute.tags?.toSorted().join()) || "";
}
