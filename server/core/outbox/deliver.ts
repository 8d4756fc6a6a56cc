import pMap from "p-map";
import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context } from "../context";
import { deleteFileJob } from "../files/delete-job";
import { sendMessageJob } from "../messages/send-job";
import { changeRelationshipJob } from "../relationships/change-job";
import { createRelationshipJob } from "../relationships/create-job";
import { directLock, isFinal, isInDoubt, postpone, settle } from "./attempt";
import { OUTBOX_CHANGED, removeJob, type Job, type JobKind } from "./jobs";

const PEERS_AT_ONCE = 16;
const JOBS_AT_ONCE = 50;

function kindOf(job: Job): JobKind<unknown, unknown, unknown> {
  const kinds = [sendMessageJob, createRelationshipJob, changeRelationshipJob, deleteFileJob];
  const kind = kinds.find(({ name }) => name === job.kind);
  if (!kind) throw new Error(`The outbox holds a job of the unknown kind ${job.kind}.`);
  return kind;
}

export function outboxWorker(ctx: Context): Worker {
  async function round(signal: AbortSignal) {
    await deliver(ctx, { dueBy: ctx.now(), signal });
    // On SQLite, Prisma gives an invalid date for the `_min` of dates.
    const next = await ctx.db.job.findFirst({
      where: { identityId: ctx.identity.id },
      select: { runAt: true },
      orderBy: { runAt: "asc" },
    });
    return next?.runAt;
  }
  return recurring(ctx, {
    name: "outbox",
    wakeOn: [OUTBOX_CHANGED],
    onlyFor: ctx.identity,
    every: 5000,
    round,
  });
}

/** Tries what is due now, for one peer or for all. What fails stays queued, so this never throws for it. */
export function deliverQueued(ctx: Context, peer?: string): Promise<void> {
  const dueBy = ctx.now();
  return peer ? deliverOwed(ctx, peer, dueBy) : deliver(ctx, { dueBy });
}

/** Tries everything, even what waits out a failure. */
export function flushOutbox(ctx: Context): Promise<void> {
  return deliver(ctx, {});
}

async function deliver(
  ctx: Context,
  { dueBy, signal }: { dueBy?: Date; signal?: AbortSignal },
): Promise<void> {
  const due = await ctx.db.job.findMany({
    where: { identityId: ctx.identity.id, runAt: { lte: dueBy } },
    select: { seq: true, kind: true, subject: true, peer: true, isOwed: true },
    orderBy: { seq: "asc" },
  });
  const peers = new Set(due.filter((job) => job.isOwed).map((job) => job.peer));
  const tasks = [
    ...due.filter((job) => !job.isOwed).map((job) => () => settleAbandoned(ctx, job)),
    ...[...peers].map((peer) => () => deliverOwed(ctx, peer, dueBy)),
  ];
  await pMap(tasks, async (task) => signal?.aborted || task(), { concurrency: PEERS_AT_ONCE });
}

/** A direct call holds its lock while it runs, so a Job that is still there was left behind. */
function settleAbandoned(
  ctx: Context,
  { seq, kind, subject }: Pick<Job, "seq" | "kind" | "subject">,
) {
  return ctx.database.exclusively(directLock(ctx, kind, subject), async () => {
    const job = await ctx.db.job.findUnique({ where: { seq } });
    if (job) await settle(ctx, kindOf(job), job).catch((error) => postpone(ctx, job, error, true));
  });
}

/** A peer's calls go out in order, as a later Message may build on an earlier one. */
function deliverOwed(ctx: Context, peer: string, dueBy: Date | undefined): Promise<void> {
  const queue = { identityId: ctx.identity.id, peer, isOwed: true };
  return ctx.database.exclusively(`outbox:${ctx.identity.id}:${peer}`, async () => {
    for (let isDone = false; !isDone;) {
      const jobs = await ctx.db.job.findMany({
        where: queue,
        orderBy: { seq: "asc" },
        take: JOBS_AT_ONCE,
      });
      const [first] = jobs;
      if (!first) return;
      const isDue = !dueBy || first.attempts === 0 || first.runAt <= dueBy;
      const wentThrough = isDue && (await runInOrder(ctx, jobs));
      if (!wentThrough) await holdBack(ctx, queue);
      isDone = !wentThrough;
    }
  });
}

/** Calls follow each other at once, while their results are recorded alongside. */
async function runInOrder(ctx: Context, jobs: Job[]): Promise<boolean> {
  await markInDoubt(ctx, jobs, true);
  const recordings: Promise<void>[] = [];

  for (const [index, job] of jobs.entries()) {
    const kind = kindOf(job);
    const payload = ctx.vault.open(job.sealedPayload);
    const close = (conclude: Parameters<typeof transact>[1]) =>
      transact(
        ctx,
        async (step) => void ((await removeJob(step, job)) && (await conclude(step))),
      ).catch((error: unknown) => postpone(ctx, job, error, true));

    let isReconciled = !job.isInDoubt;
    try {
      const found = isReconciled ? undefined : await kind.reconcile(ctx, payload, job);
      isReconciled = true;
      const answer = found ?? (await kind.call(ctx, payload));
      recordings.push(close((step) => kind.record(step, payload, answer)));
    } catch (error) {
      if (isFinal(error)) {
        recordings.push(close((step) => kind.abandon(step, payload, error, job)));
        continue;
      }
      const untried = jobs.slice(index + 1).filter((later) => !later.isInDoubt);
      const doubt = !isReconciled || isInDoubt(error);
      await Promise.all([
        ...recordings,
        postpone(ctx, job, error, doubt),
        markInDoubt(ctx, untried, false),
      ]);
      return false;
    }
  }
  await Promise.all(recordings);
  return true;
}

async function markInDoubt(ctx: Context, jobs: Job[], isInDoubt: boolean): Promise<void> {
  const where = { seq: { in: jobs.map((job) => job.seq) } };
  await transact(ctx, (step) => step.db.job.updateMany({ where, data: { isInDoubt } }));
}

/** The Jobs behind one that waits are not due before it. */
async function holdBack(
  ctx: Context,
  queue: { identityId: number; peer: string; isOwed: boolean },
) {
  await transact(ctx, async ({ db }) => {
    const first = await db.job.findFirst({ where: queue, orderBy: { seq: "asc" } });
    if (!first) return;
    await db.job.updateMany({
      where: { ...queue, runAt: { lt: first.runAt } },
      data: { runAt: first.runAt },
    });
  });
}
