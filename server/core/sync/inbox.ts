import { randomUUID } from "node:crypto";
import { transact, type Context } from "../context";
import { RESTORED } from "../restored/catch-up";
import { applyEvents, type Unapplied } from "./apply";
import {
  claimBatch,
  INBOX_LOCK,
  outlast,
  publishPeers,
  readOthers,
  releaseClaim,
  type Claim,
  type OtherRow,
} from "./claims";
import { recordFailure, type Failure } from "./failures";
import { prepareInParts, toItem, type Ready } from "./prepare";

interface Progress {
  /** How many events have left the inbox. */
  finished: number;
  /** When to try each of the others again. */
  retries: Date[];
  /** A claim of a process that died was found, and its events come before these. Or a catch-up has added events. */
  mustStartOver?: boolean;
}

/**
 * Applies the inbox's events, together with any other replica that does, and tells when to try again
 * those that could not be applied yet. If the Backbone cannot be reached, this throws and the rest stays.
 */
export async function applyInbox(ctx: Context, stop?: AbortSignal): Promise<Date | undefined> {
  for (;;) {
    const { finished, retries, mustStartOver } = await pass(ctx, stop);
    // What was applied may be just what the others were waiting for.
    if (!stop?.aborted && (mustStartOver || (finished > 0 && retries.length > 0))) continue;
    return retries.sort((a, b) => Number(a) - Number(b))[0];
  }
}

async function pass(ctx: Context, stop?: AbortSignal): Promise<Progress> {
  const total: Progress = { finished: 0, retries: [] };
  for (let after = 0; !stop?.aborted;) {
    const name = `inbox:${randomUUID()}`;
    const { claim, progress } = await ctx.database.exclusively(name, async (lost) => {
      const claim = { name, lost, ...(await claimBatch(ctx, name, after)) };
      return { claim, progress: await applyClaim(ctx, claim) };
    });
    total.finished += progress.finished;
    total.retries.push(...progress.retries);
    total.mustStartOver =
      progress.mustStartOver ?? (!claim.isPartial && (await outlast(ctx, claim.others)));
    if (total.mustStartOver || !claim.isPartial) break;
    after = claim.rows.at(-1)?.seq ?? after;
  }
  return total;
}

async function applyClaim(ctx: Context, claim: Claim): Promise<Progress> {
  const progress: Progress = { finished: 0, retries: [] };
  const failures: Failure[] = [];
  const ownUnapplied: Unapplied[] = [];
  let { others } = claim;
  if (claim.rows.length === 0) return progress;

  try {
    for await (const events of prepareInParts(ctx, claim.rows.map(toItem))) {
      if (claim.isPartial && ctx.database.dialect === "postgresql")
        await publishPeers(ctx, peersOf(events));
      if (others.some(({ claim }) => claim)) {
        if (await outlast(ctx, aheadOf(claim, events, await readOthers(ctx, claim.name))))
          return Object.assign(progress, { mustStartOver: true });
        others = await readOthers(ctx, claim.name);
      }
      claim.lost.throwIfAborted();

      const waiting = others.filter(({ claim }) => !claim);
      const unapplied = [...waiting, ...ownUnapplied];
      const failed = await applyEvents(ctx, events, unapplied);
      ownUnapplied.push(...unapplied.slice(waiting.length + ownUnapplied.length));
      failures.push(...failed);
      progress.finished += events.length - failed.length;
      const isCatchUp = ({ item }: Pick<Ready, "item">) => item.type === RESTORED;
      if (events.some(isCatchUp) && !failed.some(isCatchUp)) progress.mustStartOver = true;
    }
    return progress;
  } finally {
    if (progress.finished < claim.rows.length) await conclude(ctx, claim, failures, progress);
  }
}

function peersOf(events: Ready[]): Map<number, string> {
  return new Map(events.flatMap(({ item, peer }) => (peer ? [[item.seq, peer] as const] : [])));
}

/** Earlier events that another replica is applying, and that may be of the same peers. */
function aheadOf({ rows }: Claim, events: Ready[], others: OtherRow[]): OtherRow[] {
  const peers = new Set(events.map(({ peer }) => peer));
  // Only a claim that begins earlier is waited for, so no two wait for each other.
  const start = rows[0]?.seq ?? 0;
  return others.filter(
    ({ seq, peer }) => seq < start && (!peer || peers.has(peer) || peers.has(undefined)),
  );
}

async function conclude(ctx: Context, claim: Claim, failures: Failure[], progress: Progress) {
  const times = await transact(
    ctx,
    async (step) => {
      const times = [];
      for (const failure of failures) times.push(await recordFailure(ctx, step, failure));
      await releaseClaim(step, claim.name);
      return times;
    },
    INBOX_LOCK,
  );
  progress.retries = times.filter((time) => time !== undefined);
  progress.finished += times.length - progress.retries.length;
}
