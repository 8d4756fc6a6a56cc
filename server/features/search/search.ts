import { z } from "zod";
import type { ReadContext } from "@/server/core/context";
import { foldForSearch } from "@/server/db/columns";
import { searchSchema } from "@/server/queries/paging";
import { findMatches } from "@/server/features/contacts/filter";
import { hintsOf, type Hint } from "@/server/features/contacts/people";
import { searchWords, termsOf } from "@/server/features/contacts/search-terms";
import { searchInvited } from "@/server/features/invitations/search";
import { targetOf, type LinkTarget } from "./link-target";

export const findSchema = z.strictObject({ text: searchSchema });

export interface Hit extends LinkTarget {
  title: string | null;
  hint?: Hint;
}

const HITS_PER_KIND = 6;
/** The people who are shown are chosen among this many of the newest matches. */
const PEOPLE_READ = 100;
/** Titles have no search index, so only this many of the newest forms and QR codes are read. */
const TITLES_READ = 1000;

/** Finds people by any value, forms and QR codes by title, and anything by its id. */
export async function find(scope: ReadContext, input: z.output<typeof findSchema>): Promise<Hit[]> {
  const text = input.text.trim();
  if (!foldForSearch(text)) return [];

  const target = targetOf(text);
  const known = target && (await lookUp(scope, target));
  if (known) return [{ ...target, title: known.title }];
  return (await Promise.all([findPeople(scope, text), findByTitle(scope, text)])).flat();
}

/** People on an invitation list who have not answered. Lists are read row by row, so this is slower. */
export async function findInvited(scope: ReadContext, { text }: z.output<typeof findSchema>) {
  const entries = await searchInvited(scope, text, HITS_PER_KIND);
  return entries.map(({ listId, listName, row, name, reference }) => ({
    listId,
    listName,
    row,
    name,
    reference,
  }));
}

async function lookUp(
  { db, identity }: ReadContext,
  { kind, id }: LinkTarget,
): Promise<{ title: string | null } | null> {
  const query = { where: { identityId: identity.id, id } };
  switch (kind) {
    case "contact":
      return db.relationship.findFirst(query).then((row) => row && { title: row.peerName });
    case "message":
      return db.message.findFirst(query).then((row) => row && { title: row.subject });
    case "file":
      return db.file.findFirst(query).then((row) => row && { title: row.filename });
    case "attribute":
      return db.attribute.findFirst(query).then((row) => row && { title: null });
    case "request":
      return db.request.findFirst(query);
    case "template":
      return db.template.findFirst(query);
    case "form":
      return db.form.findFirst(query).then((row) => row && { title: row.name });
  }
}

/** Those whose name starts so come before those who only live in a street of that name. */
async function findPeople(scope: ReadContext, text: string): Promise<Hit[]> {
  const found = await findMatches(scope, { search: text }, { limit: PEOPLE_READ });
  const names = await scope.db.relationship.findMany({
    where: { seq: { in: found.map(({ seq }) => seq) } },
    select: { seq: true, id: true, peerName: true },
    orderBy: { seq: "desc" },
  });
  const words = searchWords(text);
  const isNamed = ({ peerName }: { peerName: string | null }) => {
    const terms = termsOf([peerName ?? ""]);
    return words.every((word) =>
      word.some((start) => terms.some((term) => term.startsWith(start))),
    );
  };
  const rows = [...names.filter(isNamed), ...names.filter((row) => !isNamed(row))].slice(
    0,
    HITS_PER_KIND,
  );
  const hints = await hintsOf(scope, rows);
  return rows.map(({ seq, id, peerName }) => ({
    kind: "contact",
    id,
    title: peerName,
    hint: hints.get(seq),
  }));
}

async function findByTitle({ db, identity }: ReadContext, text: string): Promise<Hit[]> {
  const identityId = identity.id;
  const [forms, templates] = await Promise.all([
    db.form.findMany({
      where: { identityId },
      select: { id: true, name: true },
      orderBy: { updatedAt: "desc" },
      take: TITLES_READ,
    }),
    db.template.findMany({
      where: { identityId, isOwn: true, isPersonal: false },
      select: { id: true, title: true },
      orderBy: { seq: "desc" },
      take: TITLES_READ,
    }),
  ]);

  const wanted = foldForSearch(text);
  const best = (hits: Hit[]) =>
    hits.filter(({ title }) => foldForSearch(title ?? "").includes(wanted)).slice(0, HITS_PER_KIND);
  return [
    ...best(forms.map(({ id, name }) => ({ kind: "form", id, title: name }))),
    ...best(templates.map(({ id, title }) => ({ kind: "template", id, title }))),
  ];
}
