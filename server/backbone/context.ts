import type { Logger } from "pino";
import type { Prisma, Writer } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import { generateId } from "@/protocol/crypto/ids";
import type { BackboneLimits } from "./limits";

interface Limiter {
  /** Counts one more for `who`, and throws if that is too many. */
  admit(who: string, now: Date): void;
}

export interface Backbone {
  readonly database: Database;
  readonly log: Logger;
  readonly now: () => Date;
  readonly limits: BackboneLimits;
  /** The host that is part of every address. */
  readonly addressHost: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly accessTokenKey: Buffer;
  readonly rates: Record<"calls" | "walletCalls" | "anonymousWalletCalls" | "newWallets", Limiter>;
  /** How many proxies stand in front, and so how much of `X-Forwarded-For` can be believed. */
  readonly trustedProxies: number;
  /** The folder with the wallet's built files. */
  readonly walletDir: string;
  /** Aborts when the Backbone shuts down. */
  readonly stopping: AbortSignal;
}

/** A logged-in Identity. */
export interface Caller {
  address: string;
  deviceId: string;
  isWallet: boolean;
}

export interface ExternalEvent {
  type: string;
  payload: Record<string, string | Date>;
  /** Only a Message's event names its Relationship, whose fate it shares. */
  relationshipId?: string;
  isHeld?: boolean;
}

/** One transaction. Pushes go out once it has committed. */
export interface Step {
  readonly db: Writer;
  readonly now: Date;
  readonly limits: BackboneLimits;
  readonly notify: (owner: string, event: ExternalEvent) => void;
  readonly push: (owner: string) => void;
  /** Takes further keys. The Step may start again for that, so it calls this before it writes. */
  readonly lockAlso: (...keys: string[]) => void;
}

export function pushChannel(address: string): string {
  return `backbone.push.${address}`;
}

/** The key for all that concerns the Relationships between two Identities. */
export function pairKey(one: string, other: string): string {
  return [one, other].sort().join(" ");
}

/**
 * Without `key`, a Step runs alone. With one, it shares its round trips with Steps that have another,
 * and may be run more than once. It then changes what it shares with them by one statement each.
 */
export async function write<T>(
  backbone: Backbone,
  work: (step: Step) => Promise<T>,
  key?: string,
): Promise<T> {
  const { database, limits } = backbone;
  const pushes = new Set<string>();

  async function run(db: Writer) {
    const now = backbone.now();
    const events: Prisma.BackboneEventCreateManyInput[] = [];
    const push = (owner: string) => void pushes.add(owner);
    const notify: Step["notify"] = (owner, { payload, ...event }) => {
      events.push({
        ...event,
        id: generateId("SYE"),
        owner,
        payload: JSON.stringify(payload),
        createdAt: now,
      });
      if (!event.isHeld) push(owner);
    };
    const lockAlso = (...keys: string[]) => db.lockKeys(keys.map(inLane));
    const value = await work({ db, now, limits, notify, push, lockAlso });
    await db.insert("BackboneEvent", events);
    return value;
  }

  const lane = "backbone";
  const result = await database.transaction(run, key ? { lane, key: inLane(key) } : lane);
  for (const owner of pushes) database.signals.send(pushChannel(owner));
  return result;
}

/** On SQLite, the Connector's keys are in the same queue. */
function inLane(key: string): string {
  return `backbone:${key}`;
}
