import type { Step } from "@/server/core/context";
import { setAsideObject, type Relationship } from "@/server/core/object-schemas";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { EventName } from "@/server/events/catalogue";
import { undecided } from "@/server/features/inbox/inbox";
import { inGroups } from "@/server/features/contacts/in-groups";
import { dataOf, type EventHead } from "@/server/features/projections/event-heads";
import type { Projection } from "@/server/features/projections/projection";
import { findChanges } from "./changes";
import { authorIn } from "./entries";
import { storeNotes, type QueueNote } from "./queue-notes";
import { countUnreached } from "./subjects";

const about = { seq: true, id: true, peer: true, createdAt: true } as const;
const relationshipColumns = {
  ...about,
  status: true,
  isInitiator: true,
  auditLog: true,
  updatedAt: true,
} as const;
const unreadMail = { contentType: "Mail", isOwn: false, wasReadAt: null };

type About = Pick<Row<"Message">, keyof typeof about>;
const entryFor = ({ id, peer, createdAt }: About) => ({ subject: id, peer, createdAt });

/** Events of one kind, their subjects, and the first event about each. */
interface Subjects {
  all: EventHead[];
  where: { identityId: number; id: { in: string[] } };
  events: Map<string, EventHead>;
}

type Handler = (step: Step, subjects: Subjects) => Promise<QueueNote[]>;

/** Someone asks to become a contact, or to be one again. */
function noteApplication(
  row: Pick<Row<"Relationship">, keyof typeof relationshipColumns>,
  doneBy?: string,
): QueueNote[] {
  const last = fromJson<Relationship["auditLog"]>(row.auditLog).at(-1);
  const asksAgain = last?.reason === "ReactivationRequested" && last.createdBy === row.peer;
  const createdAt = asksAgain ? row.updatedAt : row.createdAt;
  if (asksAgain || (row.status === "Pending" && !row.isInitiator))
    return [{ kind: "application", ...entryFor(row), createdAt, again: true }];
  return doneBy ? [{ kind: "application", subject: row.id, doneBy }] : [];
}

const noteChanges: Handler = async (step, { where }) =>
  (await findChanges(step, where.id.in)).map((change) => ({ kind: "change", ...change }));

async function keepMailAuthors({ db }: Step, { where, events }: Subjects): Promise<void> {
  const { identityId } = where;
  const sent = await db.message.findMany({
    where,
    select: { id: true, peer: true, contentType: true },
  });
  const authors = sent.flatMap(({ id: messageId, peer, contentType }) => {
    const actor = events.get(messageId)?.actor;
    const hasAuthor = contentType === "Mail" && actor && authorIn(actor);
    return hasAuthor ? { identityId, messageId, peer, actor } : [];
  });
  if (authors.length === 0) return;
  const messageId = { in: authors.map((author) => author.messageId) };
  const known = await db.mailAuthor.findMany({ where: { identityId, messageId } });
  const isKnown = new Set(known.map((author) => author.messageId));
  await db.insert(
    "MailAuthor",
    authors.filter((author) => !isKnown.has(author.messageId)),
  );
}

/** Entries and authors pass to the address of a contact's new wallet. */
async function followReconnection(step: Step, event: EventHead): Promise<void> {
  const { peer, previousPeer } = await dataOf<{ peer: string; previousPeer: string }>(step, event);
  const where = { identityId: step.identity.id, peer: previousPeer };
  await step.db.mailAuthor.updateMany({ where, data: { peer } });
  await step.db.queueEntry.updateMany({
    where: { ...where, kind: { in: ["mail", "change", "consent"] } },
    data: { peer },
  });
}

/** For an import: the official Connector marks no Mail as read, so years of it would be queued. */
export async function skipHistoryInQueue({ db, identity }: Step): Promise<void> {
  const { name } = queueProjection;
  await db.insert("ProjectionCursor", [
    { identityId: identity.id, name, stage: 2, position: 0, eventSeq: 0 },
  ]);
}

const handlers = {
  async "transport.relationshipChanged"({ db }, { where, events }) {
    const rows = await db.relationship.findMany({ where, select: relationshipColumns });
    return rows.flatMap((row) => noteApplication(row, events.get(row.id)?.actor));
  },

  async "consumption.incomingRequestStatusChanged"({ db }, { where, events }) {
    const rows = await db.request.findMany({ where, select: { ...about, status: true } });
    return rows.map((row) =>
      undecided.some((status) => status === row.status)
        ? { kind: "request", ...entryFor(row) }
        : { kind: "request", subject: row.id, doneBy: events.get(row.id)?.actor ?? "" },
    );
  },

  async "transport.messageReceived"({ db }, { where }) {
    const select = { ...about, contentType: true, wasReadAt: true };
    return (await db.message.findMany({ where, select }))
      .filter(({ contentType, wasReadAt }) => contentType === "Mail" && !wasReadAt)
      .map((row) => ({ kind: "mail", ...entryFor(row) }));
  },

  "transport.messageSent": (step, subjects) => keepMailAuthors(step, subjects).then(() => []),
  "consumption.attributeCreated": noteChanges,
  "consumption.attributeSucceeded": noteChanges,

  async "pairline.consentWithdrawn"({ db }, { all }) {
    const where = { seq: { in: all.map(({ seq }) => seq) } };
    const events = await db.event.findMany({ where, orderBy: { seq: "asc" } });
    return events.map(({ id, peer, createdAt, data }) => {
      const { consent, recordedBy } = fromJson<{ consent: string; recordedBy?: string }>(data);
      const withdrawal = JSON.stringify({ consent, recordedBy });
      return { kind: "consent", subject: id, peer, createdAt, withdrawal };
    });
  },

  async "pairline.sendingCompleted"(step, { where }) {
    const notes: QueueNote[] = [];
    const sendings = await step.db.sending.findMany({ where, select: { seq: true, id: true } });
    for (const { seq, id } of sendings) {
      if ((await countUnreached(step, seq)) > 0)
        notes.push({ kind: "failure", subject: id, peer: null, createdAt: step.now() });
    }
    return notes;
  },

  async "pairline.setAside"({ db }, { where: { identityId, id }, events }) {
    const rows = await db.setAside.findMany({
      where: { identityId, kind: { in: setAsideObject.shape.kind.options }, subject: id },
      select: { subject: true, peer: true, createdAt: true },
    });
    return rows
      .filter(({ subject, peer }) => events.get(subject)?.peer === peer)
      .map((row) => ({ kind: "failure", ...row }));
  },
} satisfies Partial<Record<EventName, Handler>>;

const RECONNECTED = "pairline.contactReconnected";

/** Stores what `note` says about each of a backfill's rows, and returns the rows. */
async function noteEach<T>(step: Step, found: Promise<T[]>, note: (row: T) => QueueNote[]) {
  const rows = await found;
  await storeNotes(
    step,
    rows.flatMap((row) => note(row)),
  );
  return rows;
}

/** Fills Home's queue. Changed details and Mail's authors are known only as far back as the event log goes. */
export const queueProjection: Projection = {
  name: "queue",
  // `skipHistoryInQueue` leaves out the first two.
  backfills: [
    (step, page) =>
      noteEach(
        step,
        step.db.setAside.findMany({ omit: { content: true }, ...page }),
        ({ subject, peer, createdAt }) => [{ kind: "failure", subject, peer, createdAt }],
      ),
    (step, { where, ...page }) =>
      noteEach(
        step,
        step.db.message.findMany({ where: { ...where, ...unreadMail }, select: about, ...page }),
        (row) => [{ kind: "mail", ...entryFor(row) }],
      ),
    (step, { where, ...page }) =>
      noteEach(
        step,
        step.db.request.findMany({
          where: { ...where, isOwn: false, status: { in: undecided } },
          select: about,
          ...page,
        }),
        (row) => [{ kind: "request", ...entryFor(row) }],
      ),
    (step, { where, ...page }) =>
      noteEach(
        step,
        step.db.relationship.findMany({
          where: { ...where, status: { in: ["Pending", "Terminated"] } },
          select: relationshipColumns,
          ...page,
        }),
        noteApplication,
      ),
  ],
  events: [...(Object.keys(handlers) as EventName[]), RECONNECTED],

  async apply(step, heads) {
    const ofKind = inGroups(heads, ({ name }) => name);
    const placed: { note: QueueNote; seq: number }[] = [];
    for (const [name, handle] of Object.entries<Handler>(handlers)) {
      const all = ofKind(name as EventName);
      if (all.length === 0) continue;
      const events = new Map(all.toReversed().map((event) => [event.subject ?? "", event]));
      const where = { identityId: step.identity.id, id: { in: [...events.keys()] } };
      for (const note of await handle(step, { all, where, events }))
        placed.push({ note, seq: (events.get(note.subject) ?? all[0])?.seq ?? 0 });
    }
    // Events of one kind are read together, and the queue keeps the order of the log.
    placed.sort((a, b) => a.seq - b.seq);
    await storeNotes(
      step,
      placed.map(({ note }) => note),
    );
    for (const event of ofKind(RECONNECTED)) await followReconnection(step, event);
  },
};
