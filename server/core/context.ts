import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import { PairlineError } from "@/protocol/content/errors";
import type { NewRow, Prisma, Reader, Writer } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import type { EventName } from "@/server/events/catalogue";
import { storedData } from "@/server/events/contents";
import { EVENTS_LOGGED } from "@/server/events/log";
import type { BackboneClient } from "@/protocol/backbone-client/client";
import type { OwnIdentity } from "./identities/identity";
import type { CoreSettings } from "./settings";

/** Who causes an operation. */
export interface Actor {
  kind: "user" | "apiKey" | "rule" | "system";
  name: string;
}

export const SYSTEM: Actor = { kind: "system", name: "pairline" };

/** Read-only context: no writes and no Backbone calls. Every query names `identity.id`, as every row belongs to one Identity. */
export interface ReadContext {
  readonly identity: OwnIdentity;
  readonly db: Reader;
  readonly vault: Vault;
  readonly settings: CoreSettings;
  readonly actor: Actor;
  readonly correlationId?: string;
  /** The caller's `Idempotency-Key`, which a Job remembers so that it can answer a repetition. */
  readonly callKey?: string;
  readonly now: () => Date;
}

/** The context of an operation. It may call the Backbone, and `transact` between calls. */
export interface Context extends ReadContext {
  readonly database: Database;
  readonly backbone: BackboneClient;
  readonly log: Logger;
  readonly erasure: Erasure;
}

/** One transaction. It has no Backbone, so no transaction can span a network call. */
export interface Step extends ReadContext {
  readonly db: Writer;
  readonly erasure: Erasure;
  /** Logs an event. `peer` lets a contact's timeline, and their erasure, find it. */
  readonly emit: (name: EventName, data: object, about?: EventTopic) => void;
  /** Erases a peer's events, or those about some objects, this Step's own included. */
  readonly forgetEvents: (about: { peer: string | null; subjects?: string[] }) => Promise<void>;
  /** Overwrites the traces of what this Step has erased, once it has committed. */
  readonly scrubAfterCommit: () => void;
  /** To be called before changing what no single peer owns, such as own Attributes and Files. */
  readonly lockAll: () => void;
  /** Takes further locks. The Step may start again for that, so it calls this before it writes. */
  readonly lockAlso: (...locks: StepLock[]) => void;
  /** To be called before changing the rows of a peer who may not be the one that the Step locks. */
  readonly lockPeer: (peer: string) => void;
  /** Sends a signal once the transaction has committed. */
  readonly signal: (channel: string) => void;
  /** Runs `work`. If that is refused, its writes and events are undone and the error is returned. */
  readonly attempt: <T>(work: () => Promise<T>) => Promise<T | PairlineError>;
  /** The same transaction, for what a rule does on the way. */
  readonly as: (actor: Actor) => Step;
}

/** Removes personal data from every table, the features' included. `features/privacy` provides it. */
export interface Erasure {
  erasePerson(step: Step, address: string): Promise<void>;
  /** Erases a rejected or revoked Relationship, with the Response that came with it. */
  eraseAttempt(step: Step, address: string, relationshipId: string): Promise<void>;
  /** Redacts deleted Attributes wherever they are quoted, and gives them back without their values. */
  redactAttributes(step: Step, rows: NewRow<"Attribute">[]): Promise<NewRow<"Attribute">[]>;
}

export interface EventTopic {
  peer?: string | null;
  subject?: string | null;
}

/** What a Step changes: one peer's rows, or those that a key of the caller's own stands for. */
export type StepLock = { peer: string } | { key: string };

/**
 * Commits a state change together with its events, or nothing at all. Without `lock`, it runs alone.
 * With one, it runs beside Steps that have another, and `work` may be run more than once.
 */
export async function transact<T>(
  ctx: Context,
  work: (step: Step) => Promise<T>,
  lock?: StepLock,
): Promise<T> {
  const key = lock && keyOf(ctx, lock);
  const noEffects = (): Effects => ({
    keys: key ? [key] : [],
    events: [],
    channels: new Set(),
    hasErased: false,
  });
  let effects = noEffects();

  const result = await ctx.database.transaction(
    async (db) => {
      effects = noEffects();
      const value = await work(createStep(ctx, db, effects, ctx.actor));
      await db.appendEvents(effects.events);
      return value;
    },
    key === undefined ? undefined : { key },
  );

  if (effects.events.length > 0) effects.channels.add(EVENTS_LOGGED);
  for (const channel of effects.channels)
    ctx.database.signals.send(channel, String(ctx.identity.id));
  if (effects.hasErased) await ctx.database.scrub();
  return result;
}

function keyOf({ identity }: Context, lock: StepLock): string {
  return `${identity.id}:${"peer" in lock ? lock.peer : lock.key}`;
}

/** What a Step collects, to be written with one query at its end or done after its commit. */
interface Effects {
  /** The locks that the Step has asked for. */
  keys: string[];
  events: Prisma.EventCreateManyInput[];
  channels: Set<string>;
  hasErased: boolean;
}

function createStep(ctx: Context, db: Writer, effects: Effects, actor: Actor): Step {
  const { identity, vault, settings, correlationId, callKey, now } = ctx;

  function lockPeer(peer: string): void {
    if (!effects.keys.includes(keyOf(ctx, { peer }))) db.lockAll();
  }

  return {
    lockPeer,
    lockAll: db.lockAll,
    lockAlso(...locks) {
      const keys = locks.map((lock) => keyOf(ctx, lock));
      db.lockKeys(keys);
      effects.keys.push(...keys);
    },
    identity,
    db,
    vault,
    settings,
    actor,
    correlationId,
    callKey,
    now,
    erasure: underWideLock(ctx.erasure),
    as: (other) => createStep(ctx, db, effects, other),
    signal: (channel) => void effects.channels.add(channel),
    scrubAfterCommit() {
      db.lockAll();
      effects.hasErased = true;
    },

    emit(name, data, { peer = null, subject = null } = {}) {
      // The peer's lock is what keeps their events in order.
      if (peer) lockPeer(peer);
      effects.events.push({
        id: randomUUID(),
        identityId: identity.id,
        name,
        data: storedData(data),
        peer,
        subject,
        actor: `${actor.kind}:${actor.name}`,
        correlationId,
        createdAt: now(),
      });
    },

    async forgetEvents({ peer, subjects }) {
      db.lockAll();
      const subject = subjects && { in: subjects };
      await db.event.deleteMany({ where: { identityId: identity.id, peer, subject } });
      effects.events = effects.events.filter(
        (event) => event.peer !== peer || subjects?.includes(event.subject ?? "") === false,
      );
      effects.hasErased = true;
    },

    async attempt(part) {
      const events = [...effects.events];
      const outcome = await db.attempt(part);
      if ("value" in outcome) return outcome.value;
      if (!(outcome.error instanceof PairlineError)) throw outcome.error;
      effects.events = events;
      return outcome.error;
    },
  };
}

function underWideLock(erasure: Erasure): Erasure {
  const wide = (step: Step) => (step.lockAll(), step);
  return {
    erasePerson: (step, ...rest) => erasure.erasePerson(wide(step), ...rest),
    eraseAttempt: (step, ...rest) => erasure.eraseAttempt(wide(step), ...rest),
    redactAttributes: (step, ...rest) => erasure.redactAttributes(wide(step), ...rest),
  };
}

/** The unique key of one of this Identity's rows, for `where`. */
export function ownRow({ identity }: Pick<ReadContext, "identity">, id: string) {
  return { identityId_id: { identityId: identity.id, id } };
}

/** The same as a plain condition, for `findFirst` and `updateMany`. */
export function withId({ identity }: Pick<ReadContext, "identity">, id: string) {
  return { identityId: identity.id, id };
}
