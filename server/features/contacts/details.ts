import type { Attribute } from "@/protocol/content/attributes";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";

/** A page shows this many Attribute versions of one contact. Their data export has all. */
const MAX_VERSIONS = 1000;

type Stored = Pick<
  Row<"Attribute">,
  "id" | "lineage" | "content" | "createdAt" | "deletionStatus" | "deletionDate"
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

/** Takes versions newest first. Details keep the order in which they were first shared. */
function byLineage(rows: Stored[]): Detail[] {
  const details = new Map<string, Detail>();
  for (const row of rows.toReversed()) {
    const key = row.lineage ?? row.id;
    const known = details.get(key);
    details.set(key, {
      current: presentVersion(row),
      earlier: known ? [known.current, ...known.earlier] : [],
    });
  }
  return [...details.values()];
}
