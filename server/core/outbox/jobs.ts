import type { PairlineError } from "@/protocol/content/errors";
import type { NewRow, Row } from "@/server/db/client";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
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
  const state = { isOwed: true, isInDoubt: false, runAt: step.now(), callKey: null };
  await step.db.insert("Job", [jobRow(step, kind.name, intent, state)]);
  step.signal(OUTBOX_CHANGED);
}

/** Stores the intent of a call that is about to be made. Its function gives the Job after the commit. */
export async function insertDirectJob(
  step: Step,
  kind: string,
  intent: Intent<unknown>,
  runAt: Date,
): Promise<() => Promise<Job>> {
  const state = { isOwed: false, isInDoubt: true, runAt, callKey: step.callKey ?? null };
  const row = jobRow(step, kind, intent, state);
  const inserted = await step.db.sendInSet("insert jobs", row, (rows) =>
    sql
      .insertInto("Job")
      .values(rows as Job[])
      .returning(["seq", "identityId", "peer"]),
  );
  return async () => {
    // A batch has one transaction for each peer.
    const own = (await inserted.rows).find(
      ({ identityId, peer }) => identityId === row.identityId && peer === row.peer,
    );
    if (!own) throw new Error("The Job was not stored.");
    return { ...row, seq: own.seq };
  };
}

function jobRow(
  step: Step,
  kind: string,
  { subject, peer, payload }: Intent<unknown>,
  state: Pick<Job, "isOwed" | "isInDoubt" | "runAt" | "callKey">,
): NewRow<"Job"> {
  step.lockPeer(peer);
  return {
    identityId: step.identity.id,
    kind,
    subject,
    peer,
    sealedPayload: step.vault.seal(payload),
    attempts: 0,
    lastError: null,
    createdAt: step.now(),
    ...state,
  };
}

const deleteJobs = compiledOnce((seqs: number[]) =>
  sql.deleteFrom("Job").where("seq", "in", seqs).returning("seq"),
);

/** Tells whether the Job was still there. Erasing a peer takes their Jobs along. */
export async function removeJob(step: Step, { seq }: Pick<Job, "seq">): Promise<boolean> {
  const removed = await step.db.writeInSet("remove jobs", seq, (seqs, run) =>
    run(deleteJobs(seqs)),
  );
  return removed.some((job) => job.seq === seq);
}
