import { localized, type Localized } from "@/protocol/content/locale";
import { transact, type Context, type Step } from "@/server/core/context";
import { deliverQueued } from "@/server/core/outbox/deliver";
import type { Prisma } from "@/server/db/client";
import { pause } from "@/server/db/pause";
import { recurring, type Worker } from "@/server/db/worker";
import { discardOldDrafts } from "./documents/draft";
import { actorOf, getSending, type SendingRow } from "./get";
import { ended, queueNext } from "./queue-recipients";
import { SENDINGS_CHANGED } from "./start";

// A person is marked as queued in the transaction that puts their call into the outbox, and the
// outbox makes each call exactly once. So no crash or restart reaches anybody twice.

/** So many of a sending's calls are in the outbox at most, which leaves room for other work. */
const BATCH = 50;
/** Erasures that meet in the outbox share one turn of the wide lock, for which all other writes wait. */
const ERASURE_BATCH = 4;
const RETRY_MS = 3000;

export function sendingsWorker(ctx: Context): Worker {
  return recurring(ctx, {
    name: "sendings",
    wakeOn: [SENDINGS_CHANGED],
    onlyFor: ctx.identity,
    every: 60_000,
    async round(signal) {
      await discardOldDrafts(ctx);
      const isIdle = await runSendings(ctx, signal);
      return isIdle ? undefined : new Date(ctx.now().getTime() + RETRY_MS);
    },
  });
}

/** Lets the sendings take turns until none can go on. Tells whether all have ended. */
export async function runSendings(ctx: Context, signal = new AbortController().signal) {
  while (!signal.aborted) {
    const open = await ctx.db.sending.findMany({
      where: {
        identityId: ctx.identity.id,
        status: { in: ["Running", "Cancelled"] },
        completedAt: null,
      },
    });
    let hasMoved = false;
    for (const sending of open)
      if (await advance({ ...ctx, actor: actorOf(sending) }, sending)) hasMoved = true;
    if (!hasMoved) return open.length === 0;
    await pause(0, signal);
  }
  return false;
}

async function advance(ctx: Context, sending: SendingRow): Promise<boolean> {
  const where = { sendingSeq: sending.seq, status: "Queued" };
  const batch = sending.kind === "Erasure" ? ERASURE_BATCH : BATCH;
  const room = batch - (await ctx.db.sendingRecipient.count({ where }));
  const taken = sending.status === "Running" && room > 0 ? await queueNext(ctx, sending, room) : 0;
  await deliverQueued(ctx);
  return (await transact(ctx, (step) => settle(step, sending))) || taken > 0;
}

/** Notes the outcome of the calls that have left the outbox. Tells whether anything changed. */
async function settle(step: Step, { seq: sendingSeq, kind }: SendingRow): Promise<boolean> {
  const { db } = step;
  const queued = await db.sendingRecipient.findMany({ where: { sendingSeq, status: "Queued" } });
  const about = {
    identityId: step.identity.id,
    subject: { in: queued.flatMap(({ subject }) => subject ?? []) },
  };
  const pending = await db.job.findMany({ where: about, select: { subject: true } });
  const refusals = await db.setAside.findMany({
    where: { ...about, kind: { in: ["Message", "Relationship"] } },
    select: { subject: true, code: true },
  });
  const over = queued.filter((row) => !pending.some(({ subject }) => subject === row.subject));

  const done: typeof over = [];
  for (const row of over) {
    const code = refusals.find(({ subject }) => subject === row.subject)?.code;
    // A person who has been erased has no row any more.
    if (!code && kind !== "Erasure") done.push(row);
    else {
      const where = { sendingSeq, contactSeq: row.contactSeq };
      await db.sendingRecipient.updateMany({ where, data: ended("Failed", refusedWith(code)) });
    }
  }
  const theirs = { sendingSeq, contactSeq: { in: done.map(({ contactSeq }) => contactSeq) } };
  await db.sendingRecipient.updateMany({ where: theirs, data: { status: "Done" } });
  if (kind === "Documents") await dropSentDocuments(step, theirs);

  return (over.length === queued.length && (await complete(step, sendingSeq))) || over.length > 0;
}

function refusedWith(code: string | undefined): Localized {
  const detail = code ? ` (${code})` : "";
  return localized(
    `The service that carries the messages refused this${detail}.`,
    `Der Dienst, der die Nachrichten überträgt, hat das abgewiesen${detail}.`,
  );
}

/** A document's bytes are kept here only until all its recipients' copies are on the Backbone. */
async function dropSentDocuments({ db }: Step, where: Prisma.SendingCopyWhereInput) {
  const sent = await db.sendingCopy.findMany({ where });
  const documentSeqs = sent.map(({ documentSeq }) => documentSeq);
  const needed = await db.sendingCopy.findMany({
    where: { documentSeq: { in: documentSeqs }, fileId: null },
  });
  const seqs = documentSeqs.filter((seq) => !needed.some(({ documentSeq }) => documentSeq === seq));
  await db.sendingDocument.updateMany({ where: { seq: { in: seqs } }, data: { content: null } });
}

async function complete(step: Step, seq: number): Promise<boolean> {
  const { db } = step;
  const row = await db.sending.findUnique({ where: { seq }, select: { id: true, status: true } });
  if (!row) return true;
  const isRunning = row.status === "Running";
  const waiting = await db.sendingRecipient.findFirst({
    where: { sendingSeq: seq, status: "Waiting" },
  });
  if (isRunning && waiting) return false;

  const data = { status: isRunning ? "Completed" : row.status, completedAt: step.now() };
  await db.sending.updateMany({ where: { seq }, data });
  step.emit("pairline.sendingCompleted", await getSending(step, row.id), { subject: row.id });
  return true;
}
