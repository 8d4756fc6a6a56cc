import { randomBytes, randomUUID } from "node:crypto";
import pino from "pino";
import type { Database } from "@/server/db/database";
import { EVERYONE } from "@/server/db/signals";
import { Vault } from "@/server/db/vault";
import type { EventName } from "../../catalogue";
import { EVENTS_LOGGED } from "../../log";
import type { DeliverySettings, DeliveryContext } from "../target";
import { deliveryWorker } from "../worker";

const vault = new Vault(randomBytes(32));
let lastIdentity = 0;

/** The event log of a new Identity in `database`, with a clock that can jump ahead. */
export function testOutbox(database: Database) {
  let skew = 0;
  const logged: string[] = [];
  const outbox: DeliveryContext = {
    identity: { id: ++lastIdentity },
    database,
    vault,
    now: () => new Date(Date.now() + skew),
    log: pino({}, { write: (line) => logged.push(line) }),
  };

  return {
    ...outbox,
    logged,

    /** Logs one event for each of `numbers`, with the data `{n}`. */
    async emit(
      numbers: number[],
      name: EventName = "transport.messageReceived",
      about: object = {},
    ) {
      const origin = {
        identityId: outbox.identity.id,
        actor: "system:test",
        createdAt: outbox.now(),
      };
      const data = numbers.map((n) => ({
        ...origin,
        ...about,
        id: randomUUID(),
        name,
        data: JSON.stringify({ n }),
      }));
      await database.transaction((tx) => tx.event.createMany({ data }));
      database.signals.send(EVENTS_LOGGED, String(outbox.identity.id));
    },

    advance(seconds: number) {
      skew += seconds * 1000;
      database.signals.send(EVERYONE);
    },

    /** Starts delivering. Returns a function that stops it. */
    deliver(settings: DeliverySettings): () => Promise<void> {
      const stop = new AbortController();
      const ended = deliveryWorker(outbox, settings).run(stop.signal);
      return () => {
        stop.abort();
        return ended;
      };
    },
  };
}
