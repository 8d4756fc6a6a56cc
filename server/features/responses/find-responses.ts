import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { dateSchema, idSchema, rule, text } from "@/protocol/content/primitives";
import type { ReadContext } from "@/server/core/context";
import type { Prisma } from "@/server/db/client";
import { foldForSearch } from "@/server/db/columns";
import { requestSummaryColumns } from "@/server/features/inbox/inbox";
import { before, localeSchema, PAGE_SIZE, searchSchema } from "@/server/queries/paging";
import { groupsBySize } from "@/server/features/stored-sizes";
import { matchName, peopleOf } from "@/server/features/contacts/people";
import { standingsOf } from "./counted";
import { withCurrentAnswers } from "./current-answers";

export const responseFilterSchema = z
  .strictObject({
    form: idSchema("FRM").optional(),
    template: idSchema("RLT").optional(),
    outcome: z.enum(["Accepted", "Rejected", "Open"]).optional(),
    since: dateSchema.optional(),
    search: searchSchema,
    /** Where to search: a question's key, or `all`. By default in names, and if none fits, in all. */
    within: text(20).optional(),
    locale: localeSchema,
  })
  .check(
    rule(
      ({ form, template }) => Boolean(form) !== Boolean(template),
      localized("Name either a form or a template.", "Nennen Sie ein Formular oder eine Vorlage."),
      ["form"],
    ),
  );

export type ResponseFilter = z.output<typeof responseFilterSchema>;
export type FoundResponse = Awaited<ReturnType<typeof loadGroup>>[number];

const BATCH = 200;

/** The Requests of a form or template that fit the filter, newest first, read a batch at a time. */
export async function* findResponses(
  scope: ReadContext,
  filter: ResponseFilter,
  { cursor, signal }: { cursor?: string; signal?: AbortSignal } = {},
): AsyncGenerator<FoundResponse, void> {
  const { form, template, outcome, since, within, locale } = filter;
  const search = foldForSearch(filter.search);
  const peers = search && !within ? (await matchName(scope, search)).peers : undefined;
  const where: Prisma.RequestWhereInput = {
    identityId: scope.identity.id,
    ...(form ? { formId: form } : { sourceReference: template }),
    ...(outcome && (outcome === "Open" ? { status: "Open" } : { responseResult: outcome })),
    ...(since && { OR: [{ responseCreatedAt: { gte: since } }, { createdAt: { gte: since } }] }),
  };

  if (peers?.length) {
    const named = await ofPeers(scope, peers, where);
    // A name that fits nobody in this form may still be part of an answer.
    if (named.length > 0) {
      const rest = named.filter((seq) => cursor === undefined || seq < Number(cursor));
      return yield* loadResponses(
        scope,
        rest.sort((a, b) => b - a),
        locale,
      );
    }
  }

  for (let take = PAGE_SIZE + 1; !signal?.aborted; take = BATCH) {
    const batch = await scope.db.request.findMany({
      where: { ...where, seq: before(cursor) },
      select: { seq: true, isOwn: true },
      orderBy: { seq: "desc" },
      take,
    });
    const own = batch.flatMap(({ seq, isOwn }) => (isOwn ? seq : []));
    for await (const found of loadResponses(scope, own, locale))
      if (mentions(found, search, within)) yield found;
    if (batch.length < take) return;
    cursor = String(batch.at(-1)?.seq);
    // SQLite answers without yielding, and a long search must not hold up other work.
    await setImmediate();
  }
}

/** In two steps, so that the database starts from the few peers and not from the large form. */
async function ofPeers(
  { db, identity }: ReadContext,
  peers: string[],
  where: Prisma.RequestWhereInput,
): Promise<number[]> {
  const select = { seq: true } as const;
  const theirs = await db.request.findMany({
    where: { identityId: identity.id, peer: { in: peers } },
    select,
  });
  const fitting = await db.request.findMany({
    where: { ...where, seq: { in: theirs.map(({ seq }) => seq) } },
    select,
  });
  return fitting.map(({ seq }) => seq);
}

async function* loadResponses(
  scope: ReadContext,
  seqs: number[],
  locale: ResponseFilter["locale"],
) {
  for (const group of await groupsBySize(scope, "Request", seqs))
    yield* await loadGroup(scope, group, locale);
}

async function loadGroup(scope: ReadContext, seqs: number[], locale: ResponseFilter["locale"]) {
  const rows = await scope.db.request.findMany({
    where: { seq: { in: seqs } },
    select: {
      expiresAt: true,
      ...requestSummaryColumns,
      content: true,
      response: true,
      responseCreatedAt: true,
    },
    orderBy: { seq: "desc" },
  });
  const [person, answered, standings] = await Promise.all([
    peopleOf(scope, rows),
    withCurrentAnswers(scope, rows, locale),
    standingsOf(
      scope,
      rows.map(({ peer }) => peer),
    ),
  ]);
  const replaced = new Set(standings.flatMap(({ replaced }) => replaced));
  return answered.map((row) => ({
    ...row,
    person: person(row.peer),
    isReplaced: replaced.has(row.seq),
  }));
}

function mentions({ person, answers }: FoundResponse, search: string, within = "all"): boolean {
  if (!search) return true;
  const texts = answers
    .filter(({ key }) => within === "all" || key === within)
    .map(({ text }) => text);
  if (within === "all") texts.push(person.name ?? "", person.peer);
  return texts.some((text) => foldForSearch(text).includes(search));
}
