import { randomInt } from "node:crypto";
import { LRUCache } from "lru-cache";
import { sql } from "@/server/db/sql";
import type { Step } from "../context";
import type { Channel } from "./get";

// Stored data can be rolled back unnoticed: by a restore, a copied folder, a snapshot or a fail-over.
// So the next counter is also above the clock's seconds, above what this process has used, and after
// a start a random way further on. Peers take any counter. Should one still come twice, `sealMessage`
// encrypts the same bytes under it again.

const EPOCH_MS = Date.UTC(2026, 0);
/** A clock that is far ahead must leave room to count on. The column is a signed 32-bit integer. */
const MAX_SECONDS = 2 ** 30;
const MAX_JUMP = 2 ** 16;
const LAST_JUMP_AT = 2 ** 31 - 2 ** 25;

const lastUsed = new LRUCache<string, number>({ max: 20_000 });

/** Raises a Relationship's counter. The Step commits it before its nonce leaves the process. */
export async function nextCounter(step: Step, row: Channel): Promise<number> {
  const { identityId, id } = row;
  const channel = `${step.identity.address} ${id}`;
  const used = lastUsed.get(channel);
  const seconds = Math.min(Math.floor((step.now().getTime() - EPOCH_MS) / 1000), MAX_SECONDS);
  const floor = Math.max(row.counter, seconds, used ?? 0);
  const least = floor + (used === undefined && floor < LAST_JUMP_AT ? randomInt(1, MAX_JUMP) : 1);

  const raised = await step.db.writeInSet(`counters ${identityId}`, { id, least }, (items, run) =>
    run(raiseCounters(identityId, items)),
  );
  const counter = raised.find((other) => other.id === id)?.counter;
  if (counter === undefined) throw new Error(`The Relationship ${id} is gone.`);
  lastUsed.set(channel, counter);
  return counter;
}

/** One statement reads and raises, so it gives no value twice, whatever locks are held. */
function raiseCounters(identityId: number, items: { id: string; least: number }[]) {
  return sql
    .updateTable("Relationship")
    .set("counter", (eb) =>
      items
        .reduce(
          (cases, { id, least }) =>
            cases.when(eb.and([eb("id", "=", id), eb("counter", "<", least)])).then(eb.val(least)),
          eb.case().when(eb.lit(false)).then(eb.ref("counter")),
        )
        .else(eb("counter", "+", 1))
        .end(),
    )
    .where("identityId", "=", identityId)
    .where(
      "id",
      "in",
      items.map(({ id }) => id),
    )
    .returning(["id", "counter"]);
}
