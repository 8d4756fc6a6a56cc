import { PairlineError } from "@/protocol/content/errors";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { transact, type Context, type Step } from "../context";
import { concludeCall } from "./call-results";
import { backOff, TransientError } from "../retry";
import {
  insertDirectJob,
  OUTBOX_CHANGED,
  removeJob,
  type Intent,
  type Job,
  type JobKind,
} from "./jobs";
import { directJobsBySubject } from "../lookups";

/** A direct call has normally ended long before the outbox would ask about it. */
const GRACE_MS = 2000;
/** The Backbone's operator may raise a quota long before it ends. */
const MAX_QUOTA_WAIT_MS = 120_000;

type Plan<Payload> = (step: Step) => Promise<{ payload: Payload }>;
type About = Omit<Intent<unknown>, "payload">;

export function directLock({ identity }: Context, kind: string, subject: string): string {
  return `job:${identity.id}:${kind}:${subject}`;
}

/**
 * Makes a call once, for a caller who waits for its result. `plan` checks it and gives its payload,
 * in the transaction that stores the intent. If the answer is lost and the Backbone cannot be asked
 * either, the caller gets the error, and the outbox records later whatever did happen.
 */
export function callNow<Payload, Outcome, Result>(
  ctx: Context,
  kind: JobKind<Payload, Outcome, Result>,
  about: About,
  plan: Plan<Payload>,
): Promise<Result> {
  return ctx.database.exclusively(directLock(ctx, kind.name, about.subject), async (lost) => {
    const { job, payload } = await storeIntent(ctx, kind, about, plan);
    // Without the lock, another replica may already have concluded that the call was never made.
    lost.throwIfAborted();

    const answer = await kind.call(ctx, payload).catch(async (error: unknown) => {
      const found = isInDoubt(error)
        ? await kind.reconcile(ctx, payload, job).catch(async (doubt: unknown) => {
            await postpone(ctx, job, doubt, true);
            throw error;
          })
        : undefined;
      if (found) return found;
      await close(ctx, kind, job, undefined);
      throw error;
    });

    return transact(
      ctx,
      async (step) => {
        if (await removeJob(step, job)) return kind.record(step, payload, answer);
        throw new PairlineError(
          "error.pairline.peerErased",
          "The peer was erased during this call.",
          { status: 409 },
        );
      },
      about,
    );
  });
}

/** An earlier call about the same subject may have been left in doubt, and is settled first. */
async function storeIntent<Payload, Outcome>(
  ctx: Context,
  kind: JobKind<Payload, Outcome, unknown>,
  about: About,
  plan: Plan<Payload>,
): Promise<{ job: Job; payload: Payload }> {
  const outcome = await transact(
    ctx,
    async (step) => {
      const jobs = await directJobsBySubject(step, [about.subject]);
      const earlier = jobs.find((job) => job.kind === kind.name);
      if (earlier) return { earlier };
      const { payload } = await plan(step);
      const runAt = new Date(step.now().getTime() + GRACE_MS);
      return { payload, job: await insertDirectJob(step, kind.name, { ...about, payload }, runAt) };
    },
    about,
  );
  if (!outcome.earlier) return outcome;
  await settle(ctx, kind, outcome.earlier);
  return storeIntent(ctx, kind, about, plan);
}

/** Finds out what became of a direct call, records it, and closes its Job. */
export async function settle<Outcome>(
  ctx: Context,
  kind: JobKind<unknown, Outcome, unknown>,
  job: Job,
): Promise<void> {
  await close(ctx, kind, job, await kind.reconcile(ctx, ctx.vault.open(job.sealedPayload), job));
}

function close<Outcome>(
  ctx: Context,
  kind: JobKind<unknown, Outcome, unknown>,
  job: Job,
  answer: Outcome | undefined,
): Promise<void> {
  return transact(
    ctx,
    async (step) => {
      if (!(await removeJob(step, job))) return;
      const result =
        answer && (await kind.record(step, step.vault.open(job.sealedPayload), answer));
      await concludeCall(step, job.callKey, result);
    },
    { peer: job.peer },
  );
}

/** Notes why a Job waits, where the operator sees it, and when to try again. */
export async function postpone(
  ctx: Context,
  job: Omit<Job, "sealedPayload">,
  error: unknown,
  isInDoubt: boolean,
): Promise<void> {
  const isExpected = error instanceof PairlineError;
  if (!isExpected) ctx.log.error({ err: error, kind: job.kind }, "An outbox job failed");

  const data = {
    isInDoubt,
    attempts: job.attempts + 1,
    runAt: nextTry(ctx.now(), job, error),
    lastError: isExpected ? error.description : "An unexpected error occurred; the log has it.",
  };
  await transact(
    ctx,
    async (step) => {
      await step.db.job.updateMany({ where: { seq: job.seq }, data });
      step.signal(OUTBOX_CHANGED);
    },
    { peer: job.peer },
  );
}

function nextTry(now: Date, job: Pick<Job, "attempts">, error: unknown): Date {
  const soon = backOff(now, job.attempts);
  if (!(error instanceof BackboneError)) return soon;
  const until = error.quota?.isExhaustedUntil;
  const wait = error.retryAfterMs ?? (until ? Date.parse(until) - now.getTime() : 0);
  return wait > 0 ? new Date(now.getTime() + Math.min(wait, MAX_QUOTA_WAIT_MS)) : soon;
}

export function isInDoubt(error: unknown): boolean {
  return error instanceof BackboneError
    ? error.outcome === "unknown"
    : !(error instanceof PairlineError);
}

/** Whether trying again would be refused again. */
export function isFinal(error: unknown): error is PairlineError {
  if (error instanceof BackboneError) return error.outcome === "refused";
  return error instanceof PairlineError && !(error instanceof TransientError) && error.status < 500;
}
