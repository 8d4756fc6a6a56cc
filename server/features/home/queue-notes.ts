import type { Step } from "@/server/core/context";
import type { Input, Row } from "@/server/db/client";
import type { EntryKey } from "./entries";

/** An entry to add. One that is there already stays as it is, unless it is to be opened `again`. */
interface Opening extends EntryKey, Pick<Row<"QueueEntry">, "peer" | "createdAt"> {
  previous?: string;
  withdrawal?: string;
  again?: boolean;
}

interface Closing extends EntryKey {
  doneBy: string;
}

/** What the core's rows say about one entry of the queue. */
export type QueueNote = Opening | Closing;

/** Opens and closes entries with a few statements, however many. New ones keep the order of `notes`. */
export async function storeNotes(step: Step, notes: readonly QueueNote[]): Promise<void> {
  if (notes.length === 0) return;
  const { db, identity } = step;
  const keyOf = ({ kind, subject }: Pick<Row<"QueueEntry">, "kind" | "subject">) =>
    `${kind} ${subject}`;
  const found = await db.queueEntry.findMany({
    where: { identityId: identity.id, subject: { in: notes.map(({ subject }) => subject) } },
    select: { seq: true, kind: true, subject: true, isDone: true },
  });
  const storedByKey = new Map(found.map((row) => [keyOf(row), row]));
  const added: Input<"QueueEntry">[] = [];
  const closed: Pick<Row<"QueueEntry">, "seq" | "isDone" | "doneAt" | "doneBy">[] = [];
  const replaced: number[] = [];

  for (const [key, note] of new Map(notes.map((one) => [keyOf(one), one]))) {
    const stored = storedByKey.get(key);
    if ("doneBy" in note) {
      if (stored?.isDone === false)
        closed.push({ seq: stored.seq, isDone: true, doneAt: step.now(), doneBy: note.doneBy });
      continue;
    }
    const { again, ...entry } = note;
    if (stored && !(again && stored.isDone)) continue;
    // Made anew, so that it stands at the top.
    if (stored) replaced.push(stored.seq);
    added.push({ identityId: identity.id, ...entry });
  }

  if (replaced.length > 0) await db.queueEntry.deleteMany({ where: { seq: { in: replaced } } });
  await db.insert("QueueEntry", added);
  await db.updateBySeq("QueueEntry", closed);
}
