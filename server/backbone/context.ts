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
}

export function pushChannel(address: string): string {
  return `backbone.push.${address}`;
}

export async function write<T>(backbone: Backbone, work: (step: Step) => Promise<T>): Promise<T> {
  const { database, limits } = backbone;
  const pushes = new Set<string>();

  const result = await database.transaction(async (db) => {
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
    const value = await work({ db, now, limits, notify, push });
    await db.insert("BackboneEvent", events);
    return value;
  }, "backbone");

  for (const owner of pushes) database.signals.send(pushChannel(owner));
  return result;
}
