import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import type { Variables } from "@/e2e/support/child-process";
import { startOfficialPeer } from "@/e2e/support/official-peer";
import {
  credentials,
  type PairlineProcess,
  startBackboneProcess,
  startPairline,
} from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { temporaryStore } from "@/server/testing/database";
import { connectToBackbone } from "@/server/network/backbone-http";
import { randomBytes } from "@/protocol/crypto/primitives";
import type { Options } from "./options";
import { Crowd } from "./people";
import { range } from "./statistics";
import { connectorSubject, type Subject } from "./subject";

/** A Subject with the processes that it runs in. */
export interface Contender {
  subject: Subject;
  pids: number[];
  cryptoMs?: () => number;
  stop(): Promise<unknown>;
}

interface PairlineOptions {
  postgresql?: string;
  /** Added to each way between Pairline and PostgreSQL. */
  delayMs?: number;
  replicas?: number;
  /** With a Backbone of its own, in its process and its database, and syncing on push. */
  embedded?: boolean;
  env?: Variables;
}

export const unlimited = { PAIRLINE_BACKBONE_REQUESTS_PER_MINUTE: "100000000" };

export type Stage = Awaited<ReturnType<typeof setStage>>;

/** One Backbone in a process of its own and one crowd of people, for all that is measured. */
export async function setStage(options: Options) {
  const backbone = await startBackboneProcess({ env: unlimited });
  const { backboneUrl } = backbone;
  const connection = connectToBackbone({ baseUrl: backboneUrl, ...credentials });
  const profiling = options.profile && profilerOption(options.profile);

  /** Pairline with its defaults, but syncing only when told, as the official Runtime does. */
  async function pairline(how: PairlineOptions = {}) {
    const { postgresql = "", delayMs, replicas = 1, embedded, env } = how;
    const store = await temporaryStore(postgresql);
    const relay = delayMs ? await startRelayProcess(store.location, delayMs) : undefined;
    const variables = {
      PAIRLINE_SYNC: embedded ? "push" : "manual",
      PAIRLINE_MASTER_KEY: Buffer.from(randomBytes(32)).toString("base64"),
      NODE_OPTIONS: profiling,
      ...(postgresql
        ? { DATABASE_URL: relay?.location ?? store.location }
        : { PAIRLINE_DATA_DIR: path.dirname(store.location) }),
      ...env,
    };
    const start = () =>
      startPairline({ backboneUrl: embedded ? undefined : backboneUrl, env: variables });
    const servers: [PairlineProcess, ...PairlineProcess[]] = [
      await start(),
      ...(await Promise.all(range(replicas - 1).map(start))),
    ];
    return {
      servers,
      subject: connectorSubject(await Promise.all(servers.map(restParty))),
      pids: servers.map(({ pid }) => pid),
      stop: () =>
        Promise.all(servers.map((server) => server.stop()))
          .then(relay?.stop)
          .then(store.remove),
    };
  }

  /** As an office runs it. With `--postgresql`, that database is 1 ms away each way. */
  function office(env?: Variables) {
    const { postgresql } = options;
    return pairline({ embedded: true, env, ...(postgresql && { postgresql, delayMs: 1 }) });
  }

  async function official(): Promise<Contender> {
    const peer = await startOfficialPeer(backbone);
    return { subject: connectorSubject([peer]), pids: [peer.pid], stop: () => peer.stop() };
  }

  return {
    options,
    backbone,
    connection,
    crowd: new Crowd(connection),
    profiling,
    pairline,
    office,
    officeDatabase: options.postgresql ? "PostgreSQL, 1 ms each way" : "SQLite",
    official,
    close: () => connection.close().then(backbone.stop),
  };
}

async function startRelayProcess(location: string, delayMs: number) {
  const child = fork(new URL("relay-process.ts", import.meta.url), [location, String(delayMs)]);
  const url = new URL(location);
  [url.host] = (await once(child, "message")) as [string];
  return { location: url.href, stop: () => child.disconnect() };
}

function profilerOption(folder: string): string {
  const preload = new URL("cpu-profile.mjs", import.meta.url);
  preload.searchParams.set("folder", path.resolve(folder));
  return `--import=${preload.href}`;
}

/** Stops what was started, also when the work fails. */
export async function using<Started extends { stop(): Promise<unknown> }, T>(
  starting: Promise<Started>,
  work: (started: Started) => Promise<T>,
): Promise<T> {
  const started = await starting;
  try {
    return await work(started);
  } finally {
    await started.stop();
  }
}
