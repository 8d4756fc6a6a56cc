import { notFound } from "@/protocol/content/errors";
import { before, newestFirst, pageOf } from "@/server/queries/paging";
import type { ReadContext } from "@/server/core/context";
import { columnsOf } from "@/server/queries/fields";
import { defineList, restrict } from "@/server/queries/list";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { earlierOf, lastDayOf } from "./expiry";
import type { Letter } from "./letters/wording";
import type { InvitationList, ListSummary } from "./objects";
import type { Recipe } from "./plan/fill-form";
import { valueAt } from "./plan/json";
import { countStatuses } from "./status";

export type ListRow = Row<"InvitationList">;

/** A list that is still being stored, or already being removed, exists only for the job. */
export const isVisible = { status: { notIn: ["Importing", "Deleting"] } };

export async function getListRow({ db, identity }: ReadContext, id: string): Promise<ListRow> {
  const list = await db.invitationList.findFirst({
    where: { identityId: identity.id, id, ...isVisible },
  });
  if (!list) throw notFound("InvitationList", id);
  return list;
}

export async function getList(scope: ReadContext, id: string): Promise<InvitationList> {
  return withCounts(scope, await getListRow(scope, id));
}

export async function withCounts(scope: ReadContext, list: ListRow): Promise<InvitationList> {
  return { ...presentList(list), counts: await countStatuses(scope, list.seq) };
}

/** The newest first, for the console. */
export async function newestLists(scope: ReadContext, { cursor }: { cursor?: string }) {
  const where = { identityId: scope.identity.id, seq: before(cursor), ...isVisible };
  const lists = await scope.db.invitationList.findMany({ where, ...newestFirst });
  return pageOf(lists, (page) => Promise.all(page.map((list) => withCounts(scope, list))));
}

const { column, optional } = columnsOf<"InvitationList">();

export const invitationLists = restrict(
  defineList({
    fields: {
      name: column("name"),
      status: column("status"),
      formId: optional("formId"),
      createdAt: column("createdAt", "date"),
    },
    find: (db, query) => db.invitationList.findMany(query),
    present: presentList,
  }),
  isVisible,
);

export const recipeOf = (list: ListRow) => fromJson<Recipe>(list.recipe);
export const letterOf = (list: ListRow) => fromJson<Letter>(list.letter);
/** By when the form itself has to be answered, if it says so. */
export const deadlineOf = (list: ListRow) =>
  valueAt(recipeOf(list).form, ["onNewRelationship", "expiresAt"]);

function presentList(list: ListRow): ListSummary {
  const { columns, referenceColumn, timeZone } = recipeOf(list);
  return {
    id: list.id,
    name: list.name,
    formId: list.formId ?? undefined,
    status: list.status as ListSummary["status"],
    retryAt: list.retryAt?.toISOString(),
    error: list.error ? fromJson<ListSummary["error"]>(list.error) : undefined,
    round: list.round,
    columns,
    reference: columns[referenceColumn ?? -1],
    pinLength: list.pinLength ?? undefined,
    autoAccept: list.autoAccept,
    letter: letterOf(list),
    emailColumn: list.emailColumn ?? undefined,
    expiresAt: list.expiresAt.toISOString(),
    lastDay: lastDayOf(earlierOf(list.expiresAt, deadlineOf(list)), timeZone),
    createdAt: list.createdAt.toISOString(),
  };
}
