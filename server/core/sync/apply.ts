import { transact, type Context, type Step } from "../context";
import { removeItem, type OtherRow } from "./claims";
import { HeldUp, isPermanent, type Failure } from "./failures";
import type { Ready } from "./prepare";

/** An event that has not been applied, and that later ones may have to wait for. */
export type Unapplied = Pick<OtherRow, "seq" | "type" | "peer" | "sentAt">;

/**
 * Applies each event in a transaction of its own: one peer's in order, different peers' side by side.
 * A Message waits for its sender's earlier Messages. No other event waits, as a Message may itself be
 * waiting for one, such as its Relationship's acceptance. Adds what has to wait to `unapplied`.
 */
export async function applyEvents(
  ctx: Context,
  events: Ready[],
  unapplied: Unapplied[],
): Promise<Failure[]> {
  const failures: Failure[] = [];
  const toUnapplied = ({ item: { seq, type }, peer, sentAt }: Ready) => ({
    seq,
    type,
    peer: peer ?? null,
    sentAt: sentAt ?? null,
  });
  unapplied.push(...events.filter(({ isUnfetched }) => isUnfetched).map(toUnapplied));

  async function applyOne(event: Ready): Promise<void> {
    const { apply, ...about } = event;
    const { item, peer, key, sentAt } = about;
    const messages = unapplied.filter(({ type }) => type === "MessageReceived");
    const followsGap = messages.some((other) => !other.peer && other.seq < item.seq);

    async function work(step: Step) {
      await apply(step, followsGap);
      await removeItem(step, item.seq);
    }
    try {
      if (
        sentAt &&
        messages.some((other) => other.peer === peer && other.sentAt && other.sentAt < sentAt)
      )
        throw new HeldUp();
      await transact(ctx, work, peer ? { peer } : key ? { key } : undefined);
    } catch (error) {
      if (peer && !isPermanent(error)) unapplied.push(toUnapplied(event));
      failures.push({ ...about, error });
    }
  }

  // Events without a peer may take the wide lock. Gathering them keeps them from splitting the batch.
  const firstOfPeer = Math.max(
    0,
    events.findIndex(({ peer }) => peer),
  );
  const rest = events.slice(firstOfPeer);
  await Promise.all(events.slice(0, firstOfPeer).map(applyOne));
  await Promise.all(
    queuesByPeer(rest).map(async (queue) => {
      for (const event of queue) await applyOne(event);
    }),
  );
  await Promise.all(rest.filter(({ peer }) => !peer).map(applyOne));
  return failures;
}

/** Each peer's events as they came, but with their Messages in the order in which they were sent. */
function queuesByPeer(events: Ready[]): Ready[][] {
  const queues = new Map<string, Ready[]>();
  for (const event of events) {
    if (event.peer) queues.set(event.peer, [...(queues.get(event.peer) ?? []), event]);
  }
  return [...queues.values()].map((queue) => {
    const messages = queue
      .filter(({ sentAt }) => sentAt)
      .sort((a, b) => Number(a.sentAt) - Number(b.sentAt));
    return queue.map((event) => (event.sentAt && messages.shift()) ?? event);
  });
}
