import type { PairlineError } from "@/protocol/content/errors";
import type { Row } from "@/server/db/client";
import type { Context, Step } from "../context";

/** Signalled when a Job may be due earlier than the outbox expects. */
export const OUTBOX_CHANGED = "outbox";

export type Job = Row<"Job">;

/**
 * A Backbone call that must not happen twice. Its payload, keys and nonce counter included, is
 * committed before the call, so whatever becomes of the call or the process, it can be finished.
 */
export interface JobKind<Payload, Outcome, Result> {
  name: string;
  call(ctx: Context, payload: Payload): Promise<Outcome>;
  /** What a call in doubt has brought about, or nothing if it never arrived. */
  reconcile(ctx: Context, payload: Payload, job: Job): Promise<Outcome | undefined>;
  record(step: Step, payload: Payload, answer: Outcome): Promise<Result>;
  /** An owed call was refused for good. */
  abandon(step: Step, payload: Payload, error: PairlineError, job: Job): Promise<void>;
}

export interface Intent<Payload> {
  /** The id of the object that the call is about. */
  subject: string;
  peer: string;
  payload: Payload;
}

/** Owes a call: it is made after this Step, in order with the peer's others, until it succeeds. */
export async function enqueue<Payload>(
  step: Step,
  kind: Pick<JobKind<Payload, unknown, unknown>, "name" | "call">,
  intent: Intent<Payload>,
): Promise<void> {
  await insertJob(step, kind.name, intent, { isOwed: true, isInDoubt: false, runAt: step.now() });
  step.signal(OUTBOX_CHANGED);
}

export function insertJob(
  step: Step,
  kind: string,
  { subject, peer, payload }: Intent<unknown>,
  state: Pick<Job, "isOwed" | "isInDoubt" | "runAt"> & { callKey?: string },
): Promise<Job> {
  const { identity, vault, now } = step;
  const sealedPayload = vault.seal(payload);
  return step.db.job.create({
    data: {
      identityId: identity.id,
      kind,
      subject,
      peer,
      sealedPayload,
      createdAt: now(),
      ...state,
    },
  });
}

/** Tells whether the Job was still there. Erasing a peer takes their Jobs along. */
export async function removeJob(step: Step, { seq }: Job): Promise<boolean> {
  const { count } = await step.db.job.deleteMany({ where: { seq } });
  return count > 0;
}
