import type { Row } from "@/server/db/client";
import { sql } from "@/server/db/sql";
import { transact, type Context, type Step } from "../context";

// Replicas share the inbox. Each claims a batch under the name of a lock that it holds meanwhile, so
// a claim whose lock is free was left by a process that died.

const BATCH = 100;
/** After so many tries that a process did not survive, an event is tried alone. */
const TRIED_ALONE_FROM = 2;
export const INBOX_LOCK = { key: "inbox" };

export type InboxRow = Row<"SyncItem">;
export type OtherRow = Pick<InboxRow, "seq" | "type" | "claim" | "peer" | "sentAt">;

export interface Claim {
  name: string;
  lost: AbortSignal;
  rows: InboxRow[];
  /** More may be waiting behind them. */
  isPartial: boolean;
  /** The events outside this claim that are being applied, or that wait for another try. */
  others: OtherRow[];
}

function inboxOf({ identity }: Pick<Context, "identity">) {
  return sql.selectFrom("SyncItem").where("identityId", "=", identity.id);
}

export async function readOthers(scope: Pick<Context, "identity" | "db">, name: string) {
  const rows = await scope.db.query(
    inboxOf(scope)
      .select(["seq", "type", "claim", "peer", "sentAt"])
      .where((eb) => eb.or([eb("claim", "is not", null), eb("retryAt", "is not", null)])),
  );
  return rows.filter(({ claim }) => claim !== name);
}

/** Claims the next free events. The try is counted now, so that one which kills the process counts. */
export function claimBatch(ctx: Context, name: string, after: number) {
  const free = inboxOf(ctx).selectAll().where("seq", ">", after).where("claim", "is", null);
  return transact(
    ctx,
    async (step) => {
      const [next, others] = await Promise.all([
        step.db.query(free.orderBy("seq").limit(BATCH)),
        readOthers(step, name),
      ]);
      const suspect = next.findIndex(({ openTries }) => openTries >= TRIED_ALONE_FROM);
      const rows = suspect < 0 ? next : next.slice(0, Math.max(suspect, 1));
      const seqs = new Set(rows.map(({ seq }) => seq));
      if (seqs.size > 0) {
        await step.db.sendInSet(name, seqs, () =>
          sql
            .updateTable("SyncItem")
            .set((eb) => ({ claim: name, openTries: eb("openTries", "+", 1) }))
            .where("seq", "in", [...seqs]),
        );
      }
      const isPartial = rows.length === BATCH || rows.length < next.length;
      return { rows, isPartial, others: others.filter(({ seq }) => !seqs.has(seq)) };
    },
    INBOX_LOCK,
  );
}

/** Tells other replicas whose events these are, so that they need wait only for the same peers'. */
export async function publishPeers(ctx: Context, peers: Map<number, string>): Promise<void> {
  if (peers.size === 0) return;
  const rows = [...peers].map(([seq, peer]) => ({ seq, peer }));
  await transact(ctx, ({ db }) => db.updateBySeq("SyncItem", rows), INBOX_LOCK);
}

/** Gives up what is left of our own claim. The process has survived this try. */
export async function releaseClaim({ db, identity }: Step, name: string): Promise<void> {
  await db.syncItem.updateMany({
    where: { identityId: identity.id, claim: name },
    data: { claim: null, openTries: { decrement: 1 } },
  });
}

/** Waits for others' claims to end, and tells whether any had been left by a process that died. */
export async function outlast(ctx: Context, rows: OtherRow[]): Promise<boolean> {
  let hasFreed = false;
  for (const claim of new Set(rows.flatMap((row) => row.claim ?? []))) {
    const where = { identityId: ctx.identity.id, claim };
    await ctx.database.exclusively(claim, () => Promise.resolve());
    if ((await ctx.db.syncItem.count({ where })) === 0) continue;
    await transact(
      ctx,
      ({ db }) => db.syncItem.updateMany({ where, data: { claim: null } }),
      INBOX_LOCK,
    );
    hasFreed = true;
  }
  return hasFreed;
}

export async function removeItem({ db }: Step, seq: number): Promise<void> {
  await db.sendInSet("remove from inbox", seq, (seqs) =>
    sql.deleteFrom("SyncItem").where("seq", "in", seqs),
  );
}
