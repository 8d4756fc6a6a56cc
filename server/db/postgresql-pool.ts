import pg from "pg";
import { PairlineError } from "@/protocol/content/errors";
import type { EngineOptions } from "./engine";
import { unreachable } from "./failures";
import { pause } from "./pause";
import { connect, Connection, type Queryable, type QueryResult } from "./postgresql-connection";

const SILENCE_MS = 3000;
const STRIKES = 2;

const IS_WORKING = `SELECT pid FROM pg_stat_activity
  WHERE pid = ANY($1) AND state = 'active' AND wait_event_type IS DISTINCT FROM 'Client'`;

/**
 * The connections for queries and transactions. A statement may take as long as it needs, but a
 * connection may not fall silent, as in a fail-over: the server is asked on a new connection whether
 * it is still working on the statement, and if it is not, all connections are replaced.
 */
export class ConnectionPool implements Queryable {
  readonly #config: pg.ClientConfig;
  readonly #settings: Record<string, string>;
  readonly #pool: pg.Pool;
  readonly #connections = new Map<pg.PoolClient, Connection>();
  readonly #stop = new AbortController();

  constructor(
    config: pg.ClientConfig,
    settings: Record<string, string>,
    { silenceMs = SILENCE_MS }: EngineOptions,
  ) {
    this.#config = config;
    this.#settings = settings;
    this.#pool = new pg.Pool({ ...config, max: 10, idleTimeoutMillis: 60_000 });
    this.#pool.on("error", () => undefined);
    this.#pool.on("remove", (client) => this.#connections.delete(client));
    void this.#watch(silenceMs);
  }

  query(config: pg.QueryConfig): Promise<QueryResult> {
    return this.borrow((connection) => connection.query(config));
  }

  async borrow<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const client = await this.#pool.connect().catch((error) => Promise.reject(unreachable(error)));
    const known = this.#connections.get(client);
    const connection = known ?? new Connection(client);
    this.#connections.set(client, connection);
    try {
      if (!known) await connection.setUp(this.#settings);
      return await work(connection);
    } finally {
      client.release(connection.isBroken || connection.pid === undefined);
    }
  }

  async close(): Promise<void> {
    this.#stop.abort();
    void this.#pool.end();
    await Promise.all([...this.#connections.values()].map((connection) => connection.end()));
  }

  async #watch(silenceMs: number): Promise<void> {
    const { signal } = this.#stop;
    const seen = new WeakMap<Connection, { progress: number; strikes: number }>();

    for (await pause(silenceMs, signal); !signal.aborted; await pause(silenceMs, signal)) {
      const connections = [...this.#connections.values()];
      const silent = connections.filter((connection) => {
        const { progress, pending } = connection;
        if (pending > 0 && seen.get(connection)?.progress === progress) return true;
        seen.set(connection, { progress: pending > 0 ? progress : -1, strikes: 0 });
        return false;
      });
      if (silent.length === 0) continue;

      const working = await this.#workingOf(silent, silenceMs);
      for (const connection of silent) {
        const state = seen.get(connection);
        if (state?.progress !== connection.progress) continue;
        // One strike may be an answer that was on its way.
        state.strikes = working.includes(connection.pid) ? 0 : state.strikes + 1;
        if (state.strikes < STRIKES) continue;
        for (const other of connections)
          if (other === connection || other.pending === 0) other.destroy();
      }
    }
  }

  async #workingOf(connections: Connection[], timeout: number): Promise<unknown[]> {
    const config = { ...this.#config, connectionTimeoutMillis: timeout, query_timeout: timeout };
    try {
      const { connection } = await connect(config);
      const values = [connections.map(({ pid }) => pid)];
      const asking = connection.query({ text: IS_WORKING, values });
      return (await asking.finally(() => void connection.end())).rows.map(({ pid }) => pid);
    } catch {
      return [];
    }
  }
}

/**
 * Locks, signals and settings belong to a session, so each connection must keep one to itself. A
 * pooler in transaction mode either shares a session between two connections or changes it.
 */
export async function assertOwnSessions(config: pg.ClientConfig): Promise<void> {
  const opened: Connection[] = [];
  const open = async () => {
    const { connection } = await connect({
      ...config,
      query_timeout: config.connectionTimeoutMillis,
    });
    opened.push(connection);
    return connection;
  };
  try {
    const [one, other] = [await open(), await open()];
    const pids: unknown[] = [];
    for (const connection of [one, other, other, one]) {
      await connection.setUp({});
      pids.push(connection.pid);
    }
    if (pids[0] !== pids[1] && pids[0] === pids[3] && pids[1] === pids[2]) return;
  } finally {
    await Promise.all(opened.map((connection) => connection.end()));
  }
  throw new PairlineError(
    "error.pairline.database.transactionPooling",
    "DATABASE_URL leads to a pooler in transaction mode. Pairline needs sessions: set PgBouncer's pool_mode to session, or connect to PostgreSQL directly.",
  );
}
