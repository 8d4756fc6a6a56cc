import { randomBytes } from "node:crypto";
import { pino } from "pino";
import type { BackboneLimits } from "@/server/backbone/limits";
import { startBackbone } from "@/server/backbone/start";
import { openConnector, type ConnectorOptions } from "@/server/runtime/open-connector";
import type { Context } from "@/server/core/context";
import { MAX_PEOPLE } from "@/server/features/sandbox/sandbox";
import { openDatabase, type Database } from "@/server/db/database";
import { EVERYONE } from "@/server/db/signals";
import { Vault } from "@/server/db/vault";
import type { Worker } from "@/server/db/worker";
import { testClient } from "./bare-backbone";
import { temporaryDatabase } from "./database";
import { startNetwork, type Network } from "./network";
import type { Connector } from "@/server/features/connector";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** A Connector on a database of its own. It is also its operator's Context. */
export interface TestConnector extends Context {
  address: string;
  connector: Connector;
  /** Its way to the Backbone, for counting calls and losing them. */
  network: Network;
  /** Every SQL statement so far. */
  queries: string[];
  /** How often it has waited for its database so far. */
  roundTrips: { count: number };
  location: string;
  masterKey: Buffer;
  /** Closes it, and opens a new Connector on the same database. */
  restart(): Promise<TestConnector>;
  /** A further replica with connections of its own. That takes PostgreSQL. */
  replica(): Promise<TestConnector>;
}

export interface TestOptions extends Pick<ConnectorOptions, "settings"> {
  /** Runs the background work, with these further Workers. Without, nothing happens before `sync`. */
  workers?: boolean | ((ctx: Context) => Worker[]);
}

export type World = Awaited<ReturnType<typeof createWorld>>;

/** A real Backbone and any number of Connectors, with a clock that can be put forward. */
export async function createWorld(limits?: Partial<BackboneLimits>) {
  let offset = 0;
  const now = () => new Date(Date.now() + offset);
  const log = pino({ level: process.env.TEST_LOG_LEVEL ?? "error" });
  const databases: Database[] = [];
  const closers: (() => Promise<void>)[] = [];

  async function newDatabase(queries: string[] = [], roundTrips = { count: 0 }) {
    const database = await temporaryDatabase({
      onQuery: (sql) => queries.push(sql),
      onRoundTrip: () => roundTrips.count++,
    });
    databases.push(database);
    return database;
  }

  const where = { host: "127.0.0.1", port: 0 };
  const backboneDatabase = await newDatabase();
  const backbone = await startBackbone({
    database: backboneDatabase,
    ...where,
    ...testClient,
    log,
    now,
    limits,
  });

  async function connector({
    settings,
    workers = false,
  }: TestOptions = {}): Promise<TestConnector> {
    const queries: string[] = [];
    const roundTrips = { count: 0 };
    const database = await newDatabase(queries, roundTrips);
    const network = await startNetwork(backbone.port);
    closers.unshift(() => network.close());
    networks.set(database, network);
    const masterKey = randomBytes(32);
    const options = { database, vault: new Vault(masterKey), log, now, settings, sandbox: true };

    async function replica() {
      const own = await openDatabase({ location: database.location });
      closers.push(() => own.close());
      return open(own);
    }

    async function open(on: Database = database): Promise<TestConnector> {
      const connector = await openConnector({
        ...options,
        database: on,
        backbone: { baseUrl: network.url, ...testClient },
      });
      closers.unshift(() => connector.close());
      const ctx = connector.operator({ kind: "user", name: "test" });
      if (workers) connector.start(workers === true ? [] : workers(ctx));
      const restart = () => connector.close().then(() => open(on));
      const { location } = database;
      return {
        ...ctx,
        address: ctx.identity.address,
        connector,
        network,
        queries,
        roundTrips,
        location,
        masterKey,
        restart,
        replica,
      };
    }
    return open();
  }

  let home: { connector: Connector; people: number } | undefined;
  const networks = new Map<Database, Network>();

  /** A further Identity, much cheaper than a Connector. It shares its database with others. */
  async function person(): Promise<Context> {
    if (!home || home.people === MAX_PEOPLE)
      home = { connector: (await connector()).connector, people: 0 };
    home.people++;
    const { sandbox } = home.connector;
    return sandbox.person((await sandbox.add("Practice person")).address);
  }

  return {
    backbone,
    log,
    now,
    connector,
    person,
    backboneDatabase,
    /** The way to the Backbone, also of a person, who shares it with others. */
    networkOf: ({ database }: Context) => networks.get(database),
    /** The time after so many milliseconds, as the API spells it. */
    in: (milliseconds: number) => new Date(now().getTime() + milliseconds).toISOString(),
    advance(milliseconds: number) {
      offset += milliseconds;
      for (const database of databases) database.signals.send(EVERYONE);
    },
    async close() {
      for (const close of closers) await close();
      await backbone.close();
      await Promise.all(databases.map((database) => database.close()));
    },
  };
}
