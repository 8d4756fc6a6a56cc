import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { idSchema } from "@/protocol/content/primitives";
import { withId, type ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { byName } from "@/server/features/contacts/records";
import { readTallies } from "@/server/features/contacts/tallies";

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
  return present(row, (await readTallies(scope, "group", [String(row.seq)]))(row.seq));
}

/** All groups by name. Their number is capped. */
export async function listGroups(scope: ReadContext): Promise<Group[]> {
  const [rows, membersOf] = await Promise.all([
    scope.db.contactGroup.findMany({ where: { identityId: scope.identity.id } }),
    readTallies(scope, "group"),
  ]);
  return rows.sort(byName).map((row) => present(row, membersOf(row.seq)));
}

function present({ id, name, createdAt }: Row<"ContactGroup">, members: number): Group {
  return { id, name, members, createdAt: createdAt.toISOString() };
}
