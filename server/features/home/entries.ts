import { z } from "zod";
import { notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { text } from "@/protocol/content/primitives";
import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";

export const entryKinds = [
  "application",
  "request",
  "mail",
  "change",
  "consent",
  "failure",
] as const;
export type EntryKind = (typeof entryKinds)[number];

export const entryKeySchema = z.strictObject({ kind: z.enum(entryKinds), subject: text(300, 1) });
export type EntryKey = z.output<typeof entryKeySchema>;

export const updateEntrySchema = entryKeySchema.extend({
  assignee: text(200, 1).nullable().optional(),
  isDone: z.boolean().optional(),
});

type NewEntry = EntryKey &
  Pick<Row<"QueueEntry">, "peer" | "createdAt"> & { previous?: string; withdrawal?: string };

const reopened = { isDone: false, doneAt: null, doneBy: null };

export function findEntry({ db, identity }: ReadContext, { kind, subject }: EntryKey) {
  return db.queueEntry.findFirst({ where: { identityId: identity.id, subject, kind } });
}

/** Adds an entry. One that is there already stays as it is, unless it is to be opened `again`. */
export async function openEntry(
  step: Step,
  entry: NewEntry,
  { again = false } = {},
): Promise<void> {
  const stored = await findEntry(step, entry);
  if (stored && !(again && stored.isDone)) return;
  // Made anew, so that it stands at the top.
  if (stored) await step.db.queueEntry.deleteMany({ where: { seq: stored.seq } });
  await step.db.insert("QueueEntry", [{ identityId: step.identity.id, ...entry }]);
}

export async function closeEntry(step: Step, key: EntryKey, doneBy = actorOf(step)): Promise<void> {
  const stored = await findEntry(step, key);
  if (stored?.isDone !== false) return;
  const data = { isDone: true, doneAt: step.now(), doneBy };
  await step.db.queueEntry.updateMany({ where: { seq: stored.seq }, data });
}

/** Assigns an entry, or marks it as done or open. */
export function updateEntry(
  ctx: Context,
  { assignee, isDone, ...key }: z.output<typeof updateEntrySchema>,
): Promise<void> {
  return transact(ctx, async (step) => {
    const stored = await findEntry(step, key);
    if (!stored) throw notFound("queue entry", key.subject);
    if (isDone !== undefined && (await needsDecision(step, stored))) {
      throw new PairlineError(
        "error.pairline.queue.needsDecision",
        localized("This is done by deciding it.", "Das wird durch die Entscheidung erledigt."),
        { path: ["isDone"] },
      );
    }
    if (assignee && !(await assignees(step)).includes(assignee))
      throw notFound("user", assignee).within("assignee");

    if (isDone) await closeEntry(step, key);
    const data = {
      assignee: assignee === undefined ? stored.assignee : assignee,
      ...(isDone === false && reopened),
    };
    await step.db.queueEntry.updateMany({ where: { seq: stored.seq }, data });
    step.emit(
      "pairline.queueEntryChanged",
      { ...key, assignee: data.assignee, isDone: isDone ?? stored.isDone },
      { peer: stored.peer, subject: key.subject },
    );
  });
}

/** A Request cannot be decided once its contact has ended, so it is then finished by hand. */
async function needsDecision({ db, identity }: ReadContext, { kind, peer }: Row<"QueueEntry">) {
  if (kind !== "request") return kind === "application";
  const contacts = await db.relationship.findMany({
    where: { identityId: identity.id, peer: peer ?? "" },
    select: { status: true },
  });
  return contacts.some(({ status }) => status === "Active");
}

/** The users who can work on an entry. */
export async function assignees({ db }: ReadContext): Promise<string[]> {
  const users = await db.user.findMany({
    where: { role: { not: "viewer" } },
    select: { name: true },
    orderBy: { name: "asc" },
  });
  return users.map(({ name }) => name);
}

export const actorOf = ({ actor }: ReadContext) => `${actor.kind}:${actor.name}`;

/** The name in an actor of the event log, if it is a clerk's or an API key's. */
export function authorIn(actor: string | null | undefined): string | null {
  return /^(?:user|apiKey):(.+)$/s.exec(actor ?? "")?.[1] ?? null;
}
