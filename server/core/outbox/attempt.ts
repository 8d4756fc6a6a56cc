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
import { together } from "../together";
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

    async function record(step: Step) {
      const [, result] = await together(finish(step, job), kind.record(step, payload, answer));
      return result;
    }
    return transact(ctx, record, about);
  });
}

async function finish(step: Step, job: Job): Promise<void> {
  if (await removeJob(step, job)) return;
  const message = "The peer was erased during this call.";
  throw new PairlineError("error.pairline.peerErased", message, { status: 409 });
}

/** An earlier call about the same subject was left in doubt, and has to be settled first. */
class EarlierCall extends Error {
  constructor(readonly job: Job) {
    super();
  }
}

async function storeIntent<Payload, Outcome>(
  ctx: Context,
  kind: JobKind<Payload, Outcome, unknown>,
  about: About,
  plan: Plan<Payload>,
): Promise<{ job: Job; payload: Payload }> {
  async function assertNoEarlierCall(step: Step) {
    const jobs = await directJobsBySubject(step, [about.subject]);
    const earlier = jobs.find((job) => job.kind === kind.name);
    if (earlier) throw new EarlierCall(earlier);
  }
  async function store(step: Step) {
    const [, { payload }] = await together(assertNoEarlierCall(step), plan(step));
    const runAt = new Date(step.now().getTime() + GRACE_MS);
    const storedJob = await insertDirectJob(step, kind.name, { ...about, payload }, runAt);
    return { payload, storedJob };
  }

  try {
    const { payload, storedJob } = await transact(ctx, store, about);
    return { payload, job: await storedJob() };
  } catch (error) {
    if (!(error instanceof EarlierCall)) throw error;
    await settle(ctx, kind, error.job);
    return storeIntent(ctx, kind, about, plan);
  }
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
