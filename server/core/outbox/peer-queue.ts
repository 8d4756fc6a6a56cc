import { lookup, sql, unlessLarger } from "@/server/db/sql";
import { transact, type Context, type Step } from "../context";
import { isFinal, isInDoubt, postpone } from "./attempt";
import { removeJob, type Job } from "./jobs";
import { kindOf } from "./kinds";

const JOBS_AT_ONCE = 20;
const LARGE_PAYLOAD_BYTES = 32 * 1024;

/** A large payload is null here, and is loaded when its turn comes. */
type QueuedJob = Omit<Job, "sealedPayload"> & { sealedPayload: string | null };

const firstOwedJobs = lookup("peer", (identityId, peers: string[]) => {
  const places = sql
    .selectFrom("Job")
    .select(({ fn }) => [
      "seq",
      fn
        .agg<number>("row_number")
        .over((queue) => queue.partitionBy("peer").orderBy("seq"))
        .as("place"),
    ])
    .where("identityId", "=", identityId)
    .where("peer", "in", peers)
    .where("isOwed", "=", true);
  return sql
    .selectFrom("Job")
    .select(["seq", "identityId", "kind", "subject", "peer", "isOwed", "isInDoubt", "callKey"])
    .select(["runAt", "attempts", "lastError", "createdAt"])
    .select(unlessLarger("sealedPayload", LARGE_PAYLOAD_BYTES).as("sealedPayload"))
    .where(
      "seq",
      "in",
      sql.selectFrom(places.as("places")).select("seq").where("place", "<=", JOBS_AT_ONCE),
    )
    .orderBy("seq");
});

export function queueLock({ identity }: Context, peer: string): string {
  return `outbox:${identity.id}:${peer}`;
}

/**
 * Makes a peer's owed calls in order, as a later Message may build on an earlier one. The caller
 * holds `queueLock`. No call begins once `isStopped`, as when that lock is lost.
 */
export async function workOffQueue(
  ctx: Context,
  peer: string,
  dueBy: Date | undefined,
  isStopped: () => boolean,
): Promise<void> {
  while (!isStopped()) {
    const jobs = await firstOwedJobs(ctx, [peer]);
    const [first] = jobs;
    if (!first) return;
    const isDue = !dueBy || first.attempts === 0 || first.runAt <= dueBy;
    if (!isDue || !(await runInOrder(ctx, peer, jobs, isStopped))) return holdBack(ctx, peer);
  }
}

/** Calls follow each other at once, while their results are recorded alongside. */
async function runInOrder(ctx: Context, peer: string, jobs: QueuedJob[], isStopped: () => boolean) {
  await markInDoubt(ctx, peer, jobs, true);
  const recordings: Promise<boolean>[] = [];

  for (const [index, queued] of jobs.entries()) {
    const { sealedPayload, seq } = queued;
    const job = sealedPayload
      ? { ...queued, sealedPayload }
      : await ctx.db.job
          .findUnique({ where: { seq } })
          .then((row) => row && { ...row, isInDoubt: queued.isInDoubt });
    if (!job) continue;
    const kind = kindOf(job);
    const payload = ctx.vault.open(job.sealedPayload);

    let isReconciled = !job.isInDoubt;
    try {
      const found = isReconciled ? undefined : await kind.reconcile(ctx, payload, job);
      isReconciled = true;
      if (!found && isStopped()) break;
      const answer = found ?? (await kind.call(ctx, payload));
      recordings.push(close(ctx, job, (step) => kind.record(step, payload, answer)));
    } catch (error) {
      if (isFinal(error) && isReconciled) {
        recordings.push(close(ctx, job, (step) => kind.abandon(step, payload, error, job)));
        continue;
      }
      // Once the lock is lost, these Jobs are another replica's, which may be sending them.
      if (isStopped()) break;
      const untried = jobs.slice(index + 1).filter((later) => !later.isInDoubt);
      await Promise.all([
        ...recordings,
        postpone(ctx, job, error, !isReconciled || isInDoubt(error)),
        markInDoubt(ctx, peer, untried, false),
      ]);
      return false;
    }
    if (!sealedPayload) await Promise.all(recordings);
  }
  return (await Promise.all(recordings)).every(Boolean);
}

/** Tells whether the outcome was stored. Otherwise the Job stays in doubt, and it is sought again. */
async function close(ctx: Context, job: Job, conclude: (step: Step) => Promise<unknown>) {
  try {
    const work = async (step: Step) => (await removeJob(step, job)) && conclude(step);
    await transact(ctx, work, { peer: job.peer });
    return true;
  } catch (error) {
    await postpone(ctx, job, error, true).catch(() => undefined);
    return false;
  }
}

async function markInDoubt(ctx: Context, peer: string, jobs: QueuedJob[], isInDoubt: boolean) {
  if (jobs.length === 0) return;
  const mark = ({ db }: Step) =>
    db.sendInSet(`jobs in doubt ${isInDoubt}`, jobs, (lists) =>
      sql
        .updateTable("Job")
        .set({ isInDoubt })
        .where(
          "seq",
          "in",
          lists.flat().map(({ seq }) => seq),
        ),
    );
  await transact(ctx, mark, { peer });
}

/** The Jobs behind one that waits are not due before it. */
async function holdBack(ctx: Context, peer: string): Promise<void> {
  const queue = { identityId: ctx.identity.id, peer, isOwed: true };
  await transact(
    ctx,
    async (step) => {
      const [first, second] = await firstOwedJobs(step, [peer]);
      if (!first || !second) return;
      await step.db.job.updateMany({
        where: { ...queue, runAt: { lt: first.runAt } },
        data: { runAt: first.runAt },
      });
    },
    { peer },
  );
}
