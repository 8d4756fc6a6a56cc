import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import pg from "pg";
import type { HeldLock } from "./engine";
import { unreachable } from "./failures";
import { pause } from "./pause";
import { connect, type Connection, type Queryable } from "./postgresql-connection";
import { SetCollector } from "./sets";
import { EVERYONE, Signals } from "./signals";

// What replicas do on lasting connections: hear each other's signals, hold locks, elect a leader.

const HEARTBEAT_MS = 1000;
/** Under load, the signals of this many milliseconds share a statement. */
const SIGNAL_GAP_MS = 20;

/** Calls an advisory lock function for each name in turn. Such locks span the database's schemas. */
export function lockEach(operation: string, schema: string, names: readonly string[]): string {
  const keys = names.map((name) => pg.escapeLiteral(`pairline:${schema}:${name}`));
  return `SELECT ${operation}(hashtextextended(key, 0)) AS done FROM unnest(ARRAY[${keys.join()}]) AS key`;
}

export async function listen(config: pg.ClientConfig, schema: string, pool: Queryable) {
  const topic = `pairline_${schema}`.slice(0, 63);
  const self = randomUUID();
  const stop = new AbortController();
  const unsent = new Set<string>();
  let sending: Promise<void> | undefined;

  const signals = new Signals((channel, payload) => {
    unsent.add(JSON.stringify([self, channel, payload]));
    sending ??= sendAll();
  });

  async function sendAll() {
    while (unsent.size > 0) {
      const batch = [...unsent];
      unsent.clear();
      // A lost signal costs time only, as every listener also polls.
      const text = "SELECT pg_notify($1, note) FROM unnest($2::text[]) AS note";
      await pool.query({ text, values: [topic, batch] }).catch(() => undefined);
      await pause(SIGNAL_GAP_MS, stop.signal);
    }
    sending = undefined;
  }

  async function subscribe(): Promise<Session> {
    const session = await openSession(config, stop.signal);
    session.client.on("notification", ({ payload: note = "[]" }) => {
      const [sender, channel = "", payload] = JSON.parse(note) as string[];
      if (sender !== self) signals.receive(channel, payload);
    });
    await session.connection.query({ text: `LISTEN ${pg.escapeIdentifier(topic)}` });
    return session;
  }

  async function stayConnected(session: Session | undefined) {
    while (!stop.signal.aborted) {
      await (session?.closed ?? pause(HEARTBEAT_MS, stop.signal));
      session = await subscribe().catch(() => undefined);
      if (session) signals.receive(EVERYONE);
    }
    await session?.closed;
  }

  const listening = stayConnected(await subscribe());
  return {
    signals,
    async close() {
      stop.abort();
      await Promise.all([listening, sending]);
    },
  };
}

/**
 * Named locks, all held on one connection, so that any number can be held at once. That connection
 * may take a lock twice: callers within one process must take turns by themselves.
 */
export function advisoryLocks(config: pg.ClientConfig, schema: string) {
  const stop = new AbortController();
  const sets = new SetCollector(setImmediate);
  const released = new Map<string, Session>();
  let opening: Promise<Session> | undefined;

  async function currentSession(): Promise<Session> {
    const known = opening;
    const session = await known?.catch(() => undefined);
    if (session && !session.ended.aborted) return session;
    if (opening === known || !opening) opening = openSession(config, stop.signal);
    return opening;
  }

  /** Nobody waits for this. If the connection has failed, the locks went with it. */
  function sendReleases(): void {
    for (const session of new Set(released.values())) {
      const names = [...released.keys()].filter((name) => released.get(name) === session);
      const text = lockEach("pg_advisory_unlock", schema, names);
      session.connection.query({ text }).catch(() => session.connection.destroy());
    }
    released.clear();
  }

  async function tryAll(names: string[]) {
    const session = await currentSession();
    sendReleases();
    const text = lockEach("pg_try_advisory_lock", schema, names);
    const { rows } = await session.connection.query({ text });
    return { session, won: new Set(names.filter((_name, index) => rows[index]?.done)) };
  }

  async function tryLock(name: string): Promise<HeldLock | undefined> {
    const { session, won } = await sets.add("lock", name, tryAll);
    if (!won.has(name)) return undefined;
    function release() {
      if (released.size === 0) setImmediate(sendReleases);
      released.set(name, session);
    }
    return { lost: session.ended, release };
  }

  async function close(): Promise<void> {
    stop.abort();
    await (
      await opening?.catch(() => undefined)
    )?.closed;
  }
  return { tryLock, close };
}

/** Resolves once this process holds the leader's lock, with a signal that aborts when it is lost. */
export async function awaitLeadership(
  config: pg.ClientConfig,
  schema: string,
  stop: AbortSignal,
): Promise<AbortSignal> {
  const text = lockEach("pg_try_advisory_lock", schema, ["leader"]);
  while (!stop.aborted) {
    try {
      const { connection, ended } = await openSession(config, stop);
      while (!ended.aborted) {
        const { rows } = await connection.query({ text });
        if (rows[0]?.done) return ended;
        await pause(HEARTBEAT_MS, ended);
      }
    } catch {
      await pause(HEARTBEAT_MS, stop);
    }
  }
  return stop;
}

interface Session {
  client: pg.Client;
  connection: Connection;
  ended: AbortSignal;
  closed: Promise<void>;
}

/**
 * A connection with a heartbeat. We give it up after 5 seconds without an answer and the server
 * after 10, so a leader that is cut off stops before another one starts.
 */
async function openSession(config: pg.ClientConfig, stop: AbortSignal): Promise<Session> {
  stop.throwIfAborted();
  const { client, connection } = await connect({ ...config, query_timeout: 5000 });
  const failure = new AbortController();
  const ended = AbortSignal.any([stop, failure.signal]);
  setMaxListeners(0, ended);
  const fail = (error: unknown) => failure.abort(unreachable(error));
  client.on("error", fail);

  async function beat() {
    while (!ended.aborted) {
      await pause(2 * HEARTBEAT_MS, ended);
      if (!ended.aborted) await connection.query({ text: "SELECT 1" }).catch(fail);
    }
    await connection.end();
  }
  await connection.setUp({ idle_session_timeout: "10s" }).catch(fail);
  return { client, connection, ended, closed: beat() };
}
