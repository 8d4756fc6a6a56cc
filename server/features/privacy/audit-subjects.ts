import { findInBatches } from "@/server/core/attributes/batches";
import type { ReadContext } from "@/server/core/context";
import { findMatches } from "../contacts/filter";

// The audit log holds only ids. Their names are looked up when it is read, so they go with an erasure.

export interface Subject {
  /** The word in the entry. */
  id: string;
  kind?: keyof ReturnType<typeof lookUps>;
  /** Unset if the object is gone or has none. */
  name?: string;
  /** The id under which the console shows it, while it exists. */
  target?: string;
}

interface Found {
  id: string;
  name: string | null;
  target?: string;
}

const MAX_SUBJECTS = 12;
const MAX_SEARCHED_CONTACTS = 20;

function lookUps({ db, identity }: ReadContext) {
  const among = (ids: string[]) => ({ identityId: identity.id, id: { in: ids } });
  const named = { id: true, name: true };
  const titled = (rows: { id: string; title: string | null }[]) =>
    rows.map(({ id, title }) => ({ id, name: title }));

  return {
    async contact(ids: string[]) {
      const identityId = identity.id;
      const rows = await db.relationship.findMany({
        where: { OR: [among(ids), { identityId, peer: { in: ids } }] },
        select: { id: true, peer: true, peerName: true },
      });
      return rows.flatMap(({ id: target, peer, peerName: name }) =>
        [target, peer].map((id) => ({ id, name, target })),
      );
    },
    form: (ids: string[]) => db.form.findMany({ where: among(ids), select: named }),
    list: (ids: string[]) => db.invitationList.findMany({ where: among(ids), select: named }),
    group: (ids: string[]) => db.contactGroup.findMany({ where: among(ids), select: named }),
    sending: (ids: string[]) =>
      db.sending.findMany({ where: among(ids), select: { id: true, title: true } }).then(titled),
    webhook: (ids: string[]) => db.deliveryTarget.findMany({ where: among(ids), select: named }),
    rule: (ids: string[]) => db.automationRule.findMany({ where: among(ids), select: named }),
    code: (ids: string[]) =>
      db.template.findMany({ where: among(ids), select: { id: true, title: true } }).then(titled),
    request: (ids: string[]) =>
      db.request.findMany({ where: among(ids), select: { id: true, title: true } }).then(titled),
    async detail(ids: string[]) {
      const rows = await db.attribute.findMany({ where: among(ids), select: { id: true } });
      return rows.map(({ id }) => ({ id, name: null }));
    },
    async message(ids: string[]) {
      const rows = await db.message.findMany({
        where: among(ids),
        select: { id: true, subject: true },
      });
      return rows.map(({ id, subject }) => ({ id, name: subject }));
    },
    async file(ids: string[]) {
      const rows = await db.file.findMany({
        where: among(ids),
        select: { id: true, filename: true },
      });
      return rows.map(({ id, filename }) => ({ id, name: filename }));
    },
  } satisfies Record<string, (ids: string[]) => Promise<Found[]>>;
}

/** What an id was, if its object is gone. */
const kindsByPrefix: Record<string, Subject["kind"]> = {
  REL: "contact",
  did: "contact",
  FRM: "form",
  INV: "list",
  GRP: "group",
  SND: "sending",
  RLT: "code",
  REQ: "request",
  FIL: "file",
  ATT: "detail",
  MSG: "message",
};

/** The ids and addresses of the first contacts that a search finds. */
export async function idsOfContacts(scope: ReadContext, search: string): Promise<string[]> {
  if (!search.trim()) return [];
  const contacts = await findMatches(scope, { search }, { limit: MAX_SEARCHED_CONTACTS });
  return contacts.flatMap(({ id, peer }) => [id, peer]);
}

/** Gives each entry the first of the things that it concerns, with their names. */
export async function withSubjects<Entry extends { subject: string | null }>(
  scope: ReadContext,
  entries: Entry[],
) {
  const wordsOf = ({ subject }: Entry) => subject?.split(" ").filter(Boolean) ?? [];
  const words = entries.flatMap((entry) => wordsOf(entry).slice(0, MAX_SUBJECTS));
  const known = new Map<string, Subject>();
  for (const [kind, lookUp] of Object.entries(lookUps(scope))) {
    for (const { id, name, target = id } of await findInBatches<string, Found>(
      [...new Set(words)],
      lookUp,
    ))
      known.set(id, { id, kind: kind as Subject["kind"], name: name ?? undefined, target });
  }

  const subjectOf = (id: string): Subject =>
    known.get(id) ?? { id, kind: id.length >= 20 ? kindsByPrefix[id.slice(0, 3)] : undefined };
  return entries.map((entry) => {
    const subjects = joinNames(wordsOf(entry).map(subjectOf));
    return {
      ...entry,
      subjects: subjects.slice(0, MAX_SUBJECTS),
      furtherSubjects: Math.max(0, subjects.length - MAX_SUBJECTS),
    };
  });
}

/** The words of a rule's or a key's name belong together. An id, a scope or a choice stands alone. */
function joinNames(subjects: Subject[]): Subject[] {
  const isWord = (subject?: Subject) => subject && !subject.kind && !/[=:*]/.test(subject.id);
  const joined: Subject[] = [];
  for (const subject of subjects) {
    const before = isWord(subject) && isWord(joined.at(-1)) && joined.pop();
    joined.push(before ? { id: `${before.id} ${subject.id}` } : subject);
  }
  return joined;
}
