import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { idSchema } from "@/protocol/content/primitives";
import { withId, type ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { byName } from "@/server/features/contacts/records";

export const groupIdSchema = idSchema("GRP");

export const groupObject = z
  .object({ id: z.string(), name: z.string(), members: z.int(), createdAt: z.iso.datetime() })
  .meta({ id: "Group" });

export type Group = z.output<typeof groupObject>;

export async function getGroupRow(scope: ReadContext, id: string): Promise<Row<"ContactGroup">> {
  const row = await scope.db.contactGroup.findFirst({ where: withId(scope, id) });
  if (!row) throw notFound("group", id);
  return row;
}

export async function getGroup(scope: ReadContext, id: string): Promise<Group> {
  const row = await getGroupRow(scope, id);
  return present(row, await scope.db.groupMember.count({ where: { groupSeq: row.seq } }));
}

/** All groups by name. Their number is capped. */
export async function listGroups({ db, identity }: ReadContext): Promise<Group[]> {
  const rows = await db.contactGroup.findMany({ where: { identityId: identity.id } });
  const counts = await db.$queryRawUnsafe<Record<"seq" | "members", number | bigint>[]>(
    `SELECT g."seq", (SELECT COUNT(*) FROM "GroupMember" m WHERE m."groupSeq" = g."seq") AS "members"
     FROM "ContactGroup" g WHERE g."identityId" = $1`,
    identity.id,
  );
  const members = new Map(counts.map((row) => [Number(row.seq), Number(row.members)]));
  return rows.sort(byName).map((row) => present(row, members.get(row.seq) ?? 0));
}

function present({ id, name, createdAt }: Row<"ContactGroup">, members: number): Group {
  return { id, name, members, createdAt: createdAt.toISOString() };
}
