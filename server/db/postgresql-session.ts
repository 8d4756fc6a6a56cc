import { randomUUID } from "node:crypto";
import pg from "pg";
import { KeyedMutex } from "./mutex";
import { pause } from "./pause";
import { EVERYONE, Signals } from "./signals";

// What replicas do on lasting connections: hear each other's signals, hold locks, elect a leader.

const HEARTBEAT_MS = 1000;
const LOCK_RETRY_MS = 20;

/** An advisory lock's key as SQL. Such locks span the database, so the schema is part of it. */
export function lockKey(schema: string, name: string): string {
  return `hashtextextended(${pg.escapeLiteral(`pairline:${schema}:${name}`)}, 0)`;
}

export async function listen(config: pg.ClientConfig, schema: string, pool: pg.Pool) {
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
      await pool
        .query("SELECT pg_notify($1, note) FROM unnest($2::text[]) AS note", [topic, batch])
        .catch(() => undefined);
    }
    sending = undefined;
  }

  async function subscribe(): Promise<Session> {
    const session = await openSession(config, stop.signal);
    session.client.on("notification", ({ payload: note = "[]" }) => {
      const [sender, channel = "", payload] = JSON.parse(note) as string[];
      if (sender !== self) signals.receive(channel, payload);
    });
    await session.client.query(`LISTEN ${pg.escapeIdentifier(topic)}`);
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
  const turns = new KeyedMutex();
  let session: Session | undefined;

  const ask = (operation: string, name: string) =>
    turns.run("connection", async () => {
      if (!session || session.ended.aborted) session = await openSession(config, stop.signal);
      const sql = `SELECT ${operation}(${lockKey(schema, name)}) AS done`;
      return (await session.client.query<{ done: boolean }>(sql)).rows[0]?.done;
    });

  async function holding<T>(name: string, work: () => Promise<T>): Promise<T> {
    while (!(await ask("pg_try_advisory_lock", name))) await pause(LOCK_RETRY_MS);
    try {
      return await work();
    } finally {
      // If the connection has failed, the lock went with it.
      await ask("pg_advisory_unlock", name).catch(() => undefined);
    }
  }

  async function close(): Promise<void> {
    stop.abort();
    await session?.closed;
  }
  return { holding, close };
}

/** Resolves once this process holds the leader's lock, with a signal that aborts when it is lost. */
export async function awaitLeadership(
  config: pg.ClientConfig,
  schema: string,
  stop: AbortSignal,
): Promise<AbortSignal> {
  const tryLock = `SELECT pg_try_advisory_lock(${lockKey(schema, "leader")}) AS won`;
  while (!stop.aborted) {
    try {
      const { client, ended } = await openSession(config, stop);
      while (!ended.aborted) {
        const { rows } = await client.query<{ won: boolean }>(tryLock);
        if (rows[0]?.won) return ended;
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
  ended: AbortSignal;
  closed: Promise<void>;
}

/**
 * A connection with a heartbeat. We give it up after 5 seconds without an answer and the server
 * after 10, so a leader that is cut off stops before another one starts.
 */
async function openSession(config: pg.ClientConfig, stop: AbortSignal): Promise<Session> {
  stop.throwIfAborted();
  const client = new pg.Client({
    ...config,
    options: `${config.options} -c idle_session_timeout=10s`,
    query_timeout: 5000,
  });
  const failure = new AbortController();
  const ended = AbortSignal.any([stop, failure.signal]);
  client.on("error", () => failure.abort());
  await client.connect();

  async function beat() {
    while (!ended.aborted) {
      await pause(2 * HEARTBEAT_MS, ended);
      await client.query("SELECT 1").catch(() => failure.abort());
    }
    await client.end();
  }
  return { client, ended, closed: beat() };
}
