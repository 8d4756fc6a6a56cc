import type { Step } from "@/server/core/context";
import type { Relationship } from "@/server/core/object-schemas";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { EventName } from "@/server/events/catalogue";
import { undecided } from "@/server/features/inbox/inbox";
import { dataOf, type EventHead, type Projection } from "@/server/features/projections/projection";
import { findChanges } from "./changes";
import { authorIn, closeEntry, openEntry } from "./entries";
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

/** Events of one kind, their subjects, and the last event about each. */
interface Subjects {
  all: EventHead[];
  where: { identityId: number; id: { in: string[] } };
  events: Map<string, EventHead>;
}

/** Runs `work` for each row, and returns the rows. */
async function each<T>(found: Promise<T[]>, work: (row: T) => Promise<unknown>): Promise<T[]> {
  const rows = await found;
  for (const row of rows) await work(row);
  return rows;
}

/** Someone asks to become a contact, or to be one again. */
async function noteApplication(
  step: Step,
  row: Pick<Row<"Relationship">, keyof typeof relationshipColumns>,
  actor?: string,
) {
  const last = fromJson<Relationship["auditLog"]>(row.auditLog).at(-1);
  const asksAgain = last?.reason === "ReactivationRequested" && last.createdBy === row.peer;
  const entry = {
    kind: "application",
    ...entryFor(row),
    ...(asksAgain && { createdAt: row.updatedAt }),
  } as const;
  if (asksAgain || (row.status === "Pending" && !row.isInitiator))
    await openEntry(step, entry, { again: true });
  else if (actor) await closeEntry(step, entry, actor);
}

async function noteChanges(step: Step, { where }: Subjects) {
  for (const change of await findChanges(step, where.id.in))
    await openEntry(step, { kind: "change", ...change });
}

/** For an import: the official Connector marks no Mail as read, so years of it would be queued. */
export async function skipHistoryInQueue({ db, identity }: Step): Promise<void> {
  const { name } = queueProjection;
  await db.insert("ProjectionCursor", [
    { identityId: identity.id, name, stage: 2, position: 0, eventSeq: 0 },
  ]);
}

const handlers = {
  "transport.relationshipChanged": (step, { where, events }) =>
    each(step.db.relationship.findMany({ where, select: relationshipColumns }), (row) =>
      noteApplication(step, row, events.get(row.id)?.actor),
    ),

  "consumption.incomingRequestStatusChanged": (step, { where, events }) =>
    each(step.db.request.findMany({ where, select: { ...about, status: true } }), (row) => {
      const entry = { kind: "request", ...entryFor(row) } as const;
      return undecided.some((status) => status === row.status)
        ? openEntry(step, entry)
        : closeEntry(step, entry, events.get(row.id)?.actor);
    }),

  "transport.messageReceived": (step, { where }) =>
    each(
      step.db.message.findMany({ where, select: { ...about, contentType: true, wasReadAt: true } }),
      async (row) => {
        if (row.contentType === "Mail" && !row.wasReadAt)
          await openEntry(step, { kind: "mail", ...entryFor(row) });
      },
    ),

  "transport.messageSent": (step, { where, events }) =>
    each(
      step.db.message.findMany({ where, select: { id: true, peer: true, contentType: true } }),
      async (row) => {
        const key = { identityId: where.identityId, messageId: row.id };
        const actor = events.get(row.id)?.actor;
        if (row.contentType !== "Mail" || !actor || !authorIn(actor)) return;
        if (!(await step.db.mailAuthor.findFirst({ where: key })))
          await step.db.insert("MailAuthor", [{ ...key, peer: row.peer, actor }]);
      },
    ),

  "consumption.attributeCreated": noteChanges,
  "consumption.attributeSucceeded": noteChanges,

  async "pairline.consentWithdrawn"(step, { all }) {
    for (const { seq, peer, createdAt } of all) {
      const { id, data } = await step.db.event.findFirstOrThrow({ where: { seq } });
      const { consent, recordedBy } = fromJson<{ consent: string; recordedBy?: string }>(data);
      const withdrawal = JSON.stringify({ consent, recordedBy });
      await openEntry(step, { kind: "consent", subject: id, peer, createdAt, withdrawal });
    }
  },

  async "pairline.contactReconnected"(step, { all, where: { identityId } }) {
    for (const event of all) {
      const { peer, previousPeer } = await dataOf<{ peer: string; previousPeer: string }>(
        step,
        event,
      );
      const where = { identityId, peer: previousPeer };
      await step.db.mailAuthor.updateMany({ where, data: { peer } });
      await step.db.queueEntry.updateMany({
        where: { ...where, kind: { in: ["mail", "change", "consent"] } },
        data: { peer },
      });
    }
  },

  "pairline.sendingCompleted": (step, { where }) =>
    each(
      step.db.sending.findMany({ where, select: { seq: true, id: true } }),
      async ({ seq, id }) => {
        if ((await countUnreached(step, seq)) > 0)
          await openEntry(step, {
            kind: "failure",
            subject: id,
            peer: null,
            createdAt: step.now(),
          });
      },
    ),

  async "pairline.setAside"(step, { where: { identityId }, events }) {
    for (const [subject, { peer, createdAt }] of events) {
      if (
        await step.db.setAside.findFirst({
          where: { identityId, peer, subject },
          select: { seq: true },
        })
      )
        await openEntry(step, { kind: "failure", subject, peer, createdAt });
    }
  },
} satisfies Partial<Record<EventName, (step: Step, subjects: Subjects) => Promise<unknown>>>;

/** Fills Home's queue. Changed details and Mail's authors are known only as far back as the event log goes. */
export const queueProjection: Projection = {
  name: "queue",
  // `skipHistoryInQueue` leaves out the first two.
  backfills: [
    (step, { where, ...page }) =>
      each(
        step.db.setAside.findMany({ where, omit: { content: true }, ...page }),
        ({ subject, peer, createdAt }) =>
          openEntry(step, { kind: "failure", subject, peer, createdAt }),
      ),
    (step, { where, ...page }) =>
      each(
        step.db.message.findMany({ where: { ...where, ...unreadMail }, select: about, ...page }),
        (row) => openEntry(step, { kind: "mail", ...entryFor(row) }),
      ),
    (step, { where, ...page }) =>
      each(
        step.db.request.findMany({
          where: { ...where, isOwn: false, status: { in: undecided } },
          select: about,
          ...page,
        }),
        (row) => openEntry(step, { kind: "request", ...entryFor(row) }),
      ),
    (step, { where, ...page }) =>
      each(
        step.db.relationship.findMany({
          where: { ...where, status: { in: ["Pending", "Terminated"] } },
          select: relationshipColumns,
          ...page,
        }),
        (row) => noteApplication(step, row),
      ),
  ],
  events: Object.keys(handlers) as EventName[],

  async apply(step, heads) {
    // Runs of one kind are read together, and the queue keeps the order of the log.
    const runs: { name: EventName; all: EventHead[] }[] = [];
    for (const event of heads) {
      if (runs.at(-1)?.name !== event.name) runs.push({ name: event.name, all: [] });
      runs.at(-1)?.all.push(event);
    }
    for (const { name, all } of runs) {
      const events = new Map(all.map((event) => [event.subject ?? "", event]));
      const where = { identityId: step.identity.id, id: { in: [...events.keys()] } };
      await handlers[name as keyof typeof handlers](step, { all, where, events });
    }
  },
};
