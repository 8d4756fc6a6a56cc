import { formatValue, valueLabel } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import { contentOf } from "@/protocol/attributes/local-attribute";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { EntryKind } from "./entries";

const VALUE_LENGTH = 500;

/** What an entry is about. A part is missing once its source has been deleted. */
interface About {
  title?: string | null;
  change?: { before: string | null; after: string };
  failure?: { kind: string; code: string; reason: string };
  /** How many people a sending did not reach. */
  unreached?: number;
  withdrawal?: { consent: string; recordedBy?: string };
  /** The id of the Request whose answers came with an application. */
  requestId?: string;
}

type Entry = Row<"QueueEntry">;
type Reader = (
  scope: ReadContext,
  entries: Entry[],
  locale: Locale,
) => Promise<[subject: string, About][]>;

const withIds = ({ identity }: ReadContext, entries: Entry[]) => ({
  identityId: identity.id,
  id: {
    in: entries.flatMap(({ subject, previous }) => (previous ? [subject, previous] : subject)),
  },
});

/** None of these reads a content, which a contact can make megabytes long. */
const readers: Record<EntryKind, Reader> = {
  async application({ db, identity }, entries) {
    const requests = await db.request.findMany({
      where: { identityId: identity.id, peer: { in: entries.flatMap(({ peer }) => peer ?? []) } },
      select: { id: true, title: true, responseSourceReference: true },
    });
    return requests.map(({ id, title, responseSourceReference }) => [
      responseSourceReference ?? "",
      { title, requestId: id },
    ]);
  },

  async request(scope, entries) {
    const rows = await scope.db.request.findMany({
      where: withIds(scope, entries),
      select: { id: true, title: true },
    });
    return rows.map(({ id, title }) => [id, { title }]);
  },

  async mail(scope, entries) {
    const rows = await scope.db.message.findMany({
      where: withIds(scope, entries),
      select: { id: true, subject: true },
    });
    return rows.map(({ id, subject }) => [id, { title: subject }]);
  },

  async change(scope, entries, locale) {
    const rows = await scope.db.attribute.findMany({ where: withIds(scope, entries) });
    const values = new Map(rows.map((row) => [row.id, contentOf(row).value]));
    return entries.flatMap(({ subject, previous }) => {
      const [before, after] = [values.get(previous ?? ""), values.get(subject)];
      if (!after) return [];
      const spell = (value: typeof after) => formatValue(value, locale).slice(0, VALUE_LENGTH);
      const change = { before: before ? spell(before) : null, after: spell(after) };
      return [[subject, { title: valueLabel(after, locale), change }]];
    });
  },

  consent: (_scope, entries) =>
    Promise.resolve(
      entries.map((entry) => {
        const withdrawal = fromJson<About["withdrawal"]>(entry.withdrawal ?? "null");
        return [entry.subject, { title: withdrawal?.consent.slice(0, VALUE_LENGTH), withdrawal }];
      }),
    ),

  async failure(scope, entries) {
    const { db, identity } = scope;
    const rows = await db.setAside.findMany({
      where: { identityId: identity.id, subject: { in: entries.map(({ subject }) => subject) } },
      select: { subject: true, kind: true, code: true, reason: true },
    });
    const found = rows.map(({ subject, ...failure }): [string, About] => [
      subject,
      { failure: { ...failure, reason: failure.reason.slice(0, VALUE_LENGTH) } },
    ]);
    const sendings = await db.sending.findMany({
      where: withIds(scope, entries),
      select: { seq: true, id: true, title: true },
    });
    for (const { seq, id, title } of sendings)
      found.push([id, { title, unreached: await countUnreached(scope, seq) }]);
    return found;
  },
};

export function countUnreached({ db }: ReadContext, sendingSeq: number): Promise<number> {
  return db.sendingRecipient.count({ where: { sendingSeq, status: "Failed" } });
}

/** Looks up what all these entries are about, with one query for each kind. */
export async function subjectsOf(
  scope: ReadContext,
  entries: Entry[],
  locale: Locale,
): Promise<(entry: Entry) => About> {
  const found = new Map<string, About>();
  for (const [kind, read] of Object.entries(readers)) {
    const ofKind = entries.filter((entry) => entry.kind === kind);
    if (ofKind.length === 0) continue;
    for (const [subject, about] of await read(scope, ofKind, locale))
      found.set(kind + subject, about);
  }
  return ({ kind, subject }) => found.get(kind + subject) ?? {};
}
