import { notFound } from "@/protocol/content/errors";
import type { ReadContext } from "@/server/core/context";
import { abridge } from "./answers";
import type { CurrentAnswer } from "./current-answers";
import { filenamesOf, filesIn } from "./files";
import { wasWithdrawn } from "@/server/features/forms/withdraw";
import { findResponses, type FoundResponse, type ResponseFilter } from "./find-responses";
import { summariseRequest } from "@/server/features/inbox/inbox";
import { PAGE_SIZE, pageOf } from "@/server/queries/paging";
import { Columns } from "./questions";

const MAX_SOURCES = 200;

/** A page of Responses, with a column for each question that one of them answers. */
export async function listResponses(
  scope: ReadContext,
  filter: ResponseFilter,
  position: { cursor?: string; signal?: AbortSignal },
) {
  const title = await sourceTitle(scope, filter);
  const columns = new Columns();
  // Each is cut down as it comes, so that the page holds no whole Response.
  const found: ReturnType<typeof presentRow>[] = [];
  for await (const response of findResponses(scope, filter, position)) {
    if (found.push(presentRow(response)) > PAGE_SIZE) break;
    columns.add(response.answers);
  }

  const page = await pageOf(found, async (rows) => {
    const names = await filenamesOf(
      scope,
      rows.flatMap(({ files }) => files),
    );
    return rows.map(({ seq, files, ...row }) => ({
      ...row,
      files: Object.fromEntries(
        files.map(({ key, fileId, reference }) => [
          key,
          { reference, filename: names.get(fileId ?? "") ?? null },
        ]),
      ),
    }));
  });
  return { ...page, title, questions: [...columns.labels].map(([key, label]) => ({ key, label })) };
}

function presentRow(row: FoundResponse) {
  return {
    ...summariseRequest(row),
    seq: row.seq,
    person: row.person,
    isWithdrawn: wasWithdrawn(row),
    isReplaced: row.isReplaced,
    answeredAt: row.responseCreatedAt?.toISOString() ?? null,
    cells: Object.fromEntries(row.answers.map((answer) => [answer.key, presentCell(answer)])),
    files: filesIn(row.answers),
  };
}

function presentCell({ original, ...answer }: CurrentAnswer) {
  return { ...abridge(answer), original: original && abridge(original).text };
}

export async function sourceTitle(
  { db, identity }: ReadContext,
  { form, template = "" }: ResponseFilter,
): Promise<string> {
  const where = { identityId: identity.id, id: form ?? template };
  const source = form
    ? await db.form.findFirst({ where, select: { name: true } })
    : await db.template.findFirst({ where, select: { title: true } });
  if (!source) throw notFound(form ? "form" : "template", where.id);
  return ("name" in source ? source.name : source.title) || where.id;
}

/** The forms and QR codes to choose from, and the one that was answered last. */
export async function listSources({ db, identity }: ReadContext) {
  const identityId = identity.id;
  const [forms, templates, last] = await Promise.all([
    db.form.findMany({
      where: { identityId },
      select: { id: true, name: true },
      orderBy: { updatedAt: "desc" },
      take: MAX_SOURCES,
    }),
    db.template.findMany({
      where: { identityId, isOwn: true, isPersonal: false },
      select: { id: true, title: true, createdAt: true },
      orderBy: { seq: "desc" },
      take: MAX_SOURCES,
    }),
    db.request.findFirst({
      where: { identityId, isOwn: true, status: "Completed" },
      select: { formId: true, sourceReference: true },
      orderBy: { seq: "desc" },
    }),
  ]);

  const sources = [
    ...forms.map(({ id, name }) => ({ kind: "form" as const, id, title: name, createdAt: null })),
    ...templates.map(({ id, title, createdAt }) => ({
      kind: "template" as const,
      id,
      title: title ?? id,
      createdAt: createdAt.toISOString(),
    })),
  ];
  const latest =
    sources.find(({ id }) => id === last?.formId || id === last?.sourceReference) ?? sources[0];
  return { sources, latest: latest ?? null };
}
