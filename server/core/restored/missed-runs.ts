import { sql } from "@/server/db/sql";
import type { ReadContext, Step } from "../context";
import { catchUpEntry } from "./catch-up";

/** How long a run that somebody else made is held against the Identity. */
const REMEMBERED_MS = 7 * 86_400_000;
/** A crash can lose one run without anybody else having synced. */
const EXPLICABLE_RUNS = 1;

/**
 * Records a sync run's number. A gap means that its events went elsewhere: to another Connector with
 * this Identity, or to a later state of this database. They are caught up on, as after a restore.
 */
export async function noteSyncRun(step: Step, runIndex: number | undefined): Promise<void> {
  const identityId = step.identity.id;
  const runAt = step.now();
  const [last] = await step.db.query(
    sql.selectFrom("SyncPosition").selectAll().where("identityId", "=", identityId),
  );
  const gap = (runIndex ?? 0) - (last?.runIndex ?? Infinity) - 1;
  // The Backbone does not tell the number of a run that is taken up again, so the count starts anew.
  const position = { runIndex: runIndex ?? null, runAt };
  const missed = gap > 0 && {
    missedRuns: gap + (isRecent(step, last?.missedRunsAt) ? (last?.missedRuns ?? 0) : 0),
    missedRunsAt: runAt,
  };
  await step.db.sendInSet(`sync position ${identityId}`, position, () =>
    sql
      .insertInto("SyncPosition")
      .values({ identityId, missedRuns: 0, ...position })
      .onConflict((row) => row.column("identityId").doUpdateSet({ ...position, ...missed })),
  );
  if (missed && last?.runAt)
    await step.db.insert("SyncItem", [catchUpEntry(identityId, last.runAt)]);
}

/** When it was last seen that something else has synced this Identity, if that was lately. */
export async function otherConnectorSeenAt(scope: ReadContext): Promise<Date | undefined> {
  const last = await scope.db.syncPosition.findUnique({ where: { identityId: scope.identity.id } });
  if (!last?.missedRunsAt || last.missedRuns <= EXPLICABLE_RUNS) return undefined;
  return isRecent(scope, last.missedRunsAt) ? last.missedRunsAt : undefined;
}

export async function forgetOtherConnector({ db, identity }: Step): Promise<void> {
  await db.syncPosition.updateMany({ where: { identityId: identity.id }, data: { missedRuns: 0 } });
}

function isRecent({ now }: ReadContext, time: Date | null | undefined): boolean {
  return !!time && now().getTime() - time.getTime() < REMEMBERED_MS;
}
