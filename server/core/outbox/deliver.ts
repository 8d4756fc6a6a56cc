import pMap from "p-map";
import { sql } from "@/server/db/sql";
import { recurring, type Worker } from "@/server/db/worker";
import type { Context } from "../context";
import { directLock, postpone, settle } from "./attempt";
import { OUTBOX_CHANGED, type Job } from "./jobs";
import { kindOf } from "./kinds";
import { queueLock, workOffQueue } from "./peer-queue";

const PEERS_AT_ONCE = 32;
const PAGE = 1000;
/** How soon to look again at Jobs that another replica is working on. */
const BUSY_MS = 200;

interface Round {
  /** Unset to try even what waits out a failure. */
  dueBy?: Date;
  /** Given by the worker, which leaves a peer to whoever holds their lock. */
  stop?: AbortSignal;
}

export function outboxWorker(ctx: Context): Worker {
  async function round(stop: AbortSignal) {
    const hasSkipped = await deliver(ctx, { dueBy: ctx.now(), stop });
    if (hasSkipped) return new Date(ctx.now().getTime() + BUSY_MS);
    const [next] = await ctx.db.query(jobsOf(ctx).select("runAt").orderBy("runAt").limit(1));
    return next?.runAt;
  }
  const worker = recurring(ctx, {
    name: "outbox",
    wakeOn: [OUTBOX_CHANGED],
    onlyFor: ctx.identity,
    every: 5000,
    round,
  });
  return { ...worker, onEveryReplica: true };
}

/** Tries what is due now, for one peer or for all. What fails stays queued, so this never throws for it. */
export async function deliverQueued(ctx: Context, peer?: string): Promise<void> {
  const round = { dueBy: ctx.now() };
  await (peer ? deliverOwed(ctx, peer, round) : deliver(ctx, round));
}

/** Tries everything, even what waits out a failure. */
export async function flushOutbox(ctx: Context): Promise<void> {
  await deliver(ctx, {});
}

function jobsOf({ identity }: Context) {
  return sql.selectFrom("Job").where("identityId", "=", identity.id);
}

/** Tells whether it left something to the holder of a lock. */
async function deliver(ctx: Context, round: Round): Promise<boolean> {
  const { dueBy, stop } = round;
  const all = jobsOf(ctx).select(["seq", "kind", "subject", "peer", "isOwed"]);
  const due = dueBy ? all.where("runAt", "<=", dueBy) : all;
  let hasSkipped = false;

  for (let after: number | undefined = 0; after !== undefined && !stop?.aborted;) {
    const page = due.where("seq", ">", after).orderBy("seq").limit(PAGE);
    const jobs: Pick<Job, "seq" | "kind" | "subject" | "peer" | "isOwed">[] =
      await ctx.db.query(page);
    const peers = new Set(jobs.filter((job) => job.isOwed).map((job) => job.peer));
    const tasks = [
      ...jobs.filter((job) => !job.isOwed).map((job) => () => settleAbandoned(ctx, job, round)),
      ...[...peers].map((peer) => () => deliverOwed(ctx, peer, round)),
    ];
    const done = await pMap(tasks, async (task) => stop?.aborted || task(), {
      concurrency: PEERS_AT_ONCE,
    });
    hasSkipped ||= !done.every(Boolean);
    after = jobs.at(PAGE - 1)?.seq;
  }
  return hasSkipped;
}

/** A direct call holds its lock while it runs, so a Job that is still there was left behind. */
function settleAbandoned(
  ctx: Context,
  { seq, kind, subject }: Pick<Job, "seq" | "kind" | "subject">,
  round: Round,
) {
  return holding(ctx, directLock(ctx, kind, subject), round, async () => {
    const job = await ctx.db.job.findUnique({ where: { seq } });
    if (job) await settle(ctx, kindOf(job), job).catch((error) => postpone(ctx, job, error, true));
  });
}

function deliverOwed(ctx: Context, peer: string, round: Round) {
  return holding(ctx, queueLock(ctx, peer), round, (lost) =>
    workOffQueue(ctx, peer, round.dueBy, () => lost.aborted || round.stop?.aborted === true),
  );
}

function holding(
  { database }: Context,
  name: string,
  { stop }: Round,
  work: (lost: AbortSignal) => Promise<void>,
): Promise<boolean | undefined> {
  const run = (lost: AbortSignal) => work(lost).then(() => true);
  return stop ? database.ifFree(name, run) : database.exclusively(name, run);
}
