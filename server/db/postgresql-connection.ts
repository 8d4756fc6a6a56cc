import type { Socket } from "node:net";
import pg from "pg";
import { unreachable } from "./failures";
import { pause } from "./pause";
import { afterMicrotasks } from "./sets";

export type QueryResult = pg.QueryResult<Record<string, unknown>>;

export interface Queryable {
  query(config: pg.QueryConfig): Promise<QueryResult>;
}

const GOODBYE_MS = 1000;

/** One connection, which knows whether it is waiting for the server. */
export class Connection implements Queryable {
  /** The server's process for it. Behind a pooler, the id that `pg` knows is made up. */
  pid: unknown;
  isBroken = false;
  pending = 0;

  readonly #client: pg.Client;
  #answers = 0;
  #sent = 0;
  #isCorked = false;

  constructor(client: pg.Client) {
    this.#client = client;
    // A broken connection fails its next query, which is where it is reported.
    client.on("error", () => (this.isBroken = true));
  }

  get #socket(): Socket {
    return this.#client.connection.stream as Socket;
  }

  /** Changes whenever anything arrives. */
  get progress(): number {
    return this.#socket.bytesRead + this.#answers;
  }

  async query(config: pg.QueryConfig): Promise<QueryResult> {
    this.pending++;
    this.#sent++;
    this.#cork();
    try {
      return await this.#client.query(config);
    } catch (error) {
      if (error instanceof pg.DatabaseError && error.severity !== "FATAL") throw error;
      this.destroy();
      throw unreachable(error);
    } finally {
      this.pending--;
      this.#answers++;
    }
  }

  /** Statements that follow each other without a wait leave in one packet. */
  #cork(): void {
    if (this.#isCorked) return;
    this.#isCorked = true;
    const socket = this.#socket;
    socket.cork();
    const uncorkUnlessMore = (sent: number) =>
      afterMicrotasks(() => {
        if (sent < this.#sent) return uncorkUnlessMore(this.#sent);
        this.#isCorked = false;
        socket.uncork();
      });
    uncorkUnlessMore(0);
  }

  /** Applies settings as statements, because PgBouncer refuses them as start-up options. */
  async setUp(settings: Record<string, string>): Promise<void> {
    const calls = Object.entries(settings).map(
      ([name, value]) => `set_config('${name}', ${pg.escapeLiteral(value)}, false)`,
    );
    const { rows } = await this.query({
      text: `SELECT ${["pg_backend_pid() AS pid", ...calls].join()}`,
    });
    this.pid = rows[0]?.pid;
  }

  destroy(): void {
    this.isBroken = true;
    this.#socket.destroy();
  }

  /** A silent server never confirms the end. */
  async end(): Promise<void> {
    const ended = new AbortController();
    void this.#client.end().finally(() => ended.abort());
    await pause(GOODBYE_MS, ended.signal);
    this.destroy();
  }
}

/** A connection outside the pool. */
export async function connect(config: pg.ClientConfig) {
  const client = new pg.Client(config);
  const connection = new Connection(client);
  await client.connect().catch((error: unknown) => Promise.reject(unreachable(error)));
  return { client, connection };
}
