import type { Logger } from "pino";
import { PairlineError } from "@/server/content/errors";
import type { Prisma, Reader, Writer } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import type { EventName } from "@/server/events/catalogue";
import { eventRow, EVENTS_LOGGED } from "@/server/events/log";
import type { BackboneClient } from "@/server/transport/client";
import type { OwnIdentity } from "./identities/identity";
import type { CoreSettings } from "./settings";

/** Who causes an operation. */
export interface Actor {
  kind: "user" | "apiKey" | "rule" | "system";
  name: string;
}

export const SYSTEM: Actor = { kind: "system", name: "pairline" };

/** What reading takes. Every query names `identity.id`, as every row belongs to one Identity. */
export interface Scope {
  readonly identity: OwnIdentity;
  readonly db: Reader;
  readonly vault: Vault;
  readonly settings: CoreSettings;
  readonly actor: Actor;
  readonly correlationId?: string;
  readonly now: () => Date;
}

/** What an operation takes: it may call the Backbone, and `transact` between calls. */
export interface Context extends Scope {
  readonly database: Database;
  readonly backbone: BackboneClient;
  readonly log: Logger;
}

/** One transaction. It has no Backbone, so no transaction can span a network call. */
export interface Step extends Scope {
  readonly db: Writer;
  /** Logs an event. `peer` lets a contact's timeline, and their erasure, find it. */
  readonly emit: (name: EventName, data: object, about?: EventTopic) => void;
  /** Sends a signal once the transaction has committed. */
  readonly signal: (channel: string) => void;
  /** Runs `work`. If that is refused, its writes and events are undone and the error is returned. */
  readonly attempt: <T>(work: () => Promise<T>) => Promise<T | PairlineError>;
}

export interface EventTopic {
  peer?: string | null;
  subject?: string;
  /** Instead of the Step's actor, for what a rule does on the way. */
  actor?: Actor;
}

/** Commits a state change together with its events, or nothing at all. */
export async function transact<T>(ctx: Context, work: (step: Step) => Promise<T>): Promise<T> {
  const { identity, vault, settings, actor, correlationId, now } = ctx;
  const events: Prisma.EventCreateManyInput[] = [];
  const channels = new Set<string>();

  const emit: Step["emit"] = (name, data, { peer, subject, actor: by = actor } = {}) => {
    const origin = { identityId: identity.id, actor: `${by.kind}:${by.name}`, correlationId };
    events.push(eventRow({ ...origin, name, data, peer, subject, createdAt: now() }));
    channels.add(EVENTS_LOGGED);
  };
  const signal = (channel: string) => void channels.add(channel);

  const result = await ctx.database.transaction(async (db) => {
    const attempt: Step["attempt"] = async (part) => {
      const eventsBefore = events.length;
      const outcome = await ctx.database.attempt(db, part);
      if ("value" in outcome) return outcome.value;
      if (!(outcome.error instanceof PairlineError)) throw outcome.error;
      events.length = eventsBefore;
      return outcome.error;
    };
    const scope = { identity, db, vault, settings, actor, correlationId, now };
    const value = await work({ ...scope, emit, signal, attempt });
    if (events.length > 0) await db.event.createMany({ data: events });
    return value;
  });
  for (const channel of channels) ctx.database.signals.send(channel, String(identity.id));
  return result;
}

/** The unique key of one of this Identity's rows, for `where`. */
export function ownRow({ identity }: Pick<Scope, "identity">, id: string) {
  return { identityId_id: { identityId: identity.id, id } };
}
