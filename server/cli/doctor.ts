import type { Config } from "@/server/config/config";
import type { LoadedConfig } from "@/server/config/load-config";
import { PairlineError } from "@/protocol/content/errors";
import { OPERATOR_SLOT, openIdentity, type OwnIdentity } from "@/server/core/identities/identity";
import { SYSTEM } from "@/server/core/context";
import { coreSettings } from "@/server/config/core-settings";
import {
  findWarnings,
  freeBytes,
  LOW_DISK_BYTES,
  warningMessages,
} from "@/server/features/health/warnings";
import type { Database } from "@/server/db/database";
import { BackboneClient } from "@/protocol/backbone-client/client";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { connectToBackbone } from "@/server/network/backbone-http";
import { backboneCredentials } from "@/server/runtime/embedded-backbone";
import { openConfiguredDatabase, type Store, unlock } from "@/server/runtime/open-store";
import { localUrl } from "@/server/runtime/urls";

/** Codes of authenticator apps and expiry dates go wrong beyond this. */
const MAX_CLOCK_SKEW_SECONDS = 30;

/** Prints a line for each check, and stops at the first that fails, as the rest builds on it. */
export async function doctor(load: () => LoadedConfig): Promise<void> {
  let database: Database | undefined;
  let connection: BackboneConnection | undefined;
  let topic = "";

  async function check<T>(
    name: string,
    step: () => Promise<T> | T,
    describe: (found: T) => string,
  ): Promise<T> {
    topic = name;
    const found = await step();
    report("ok", topic, describe(found));
    return found;
  }

  try {
    const { config, warnings } = await check("configuration", load, () => "is valid");
    for (const warning of warnings) report("warning", topic, warning);

    const opened = await check(
      "database",
      async () => (database = await openConfiguredDatabase(config, { shared: true })),
      () => (config.databaseUrl ? "PostgreSQL answers" : `SQLite in ${config.dataDir}`),
    );
    if (!config.databaseUrl)
      await check(
        "disk",
        () => freeMegabytes(config),
        (free) => `${free} MB are free`,
      );
    const vault = await check(
      "master key",
      () => unlock(opened, config, { shared: true }),
      () => "fits the data",
    );

    const store = { database: opened, vault };
    const backbone = (connection = await connect(store, config));
    await check(
      "Backbone",
      () => checkHealth(backbone, config),
      () => `answers at ${backbone.baseUrl}`,
    );
    const identity = await check(
      "Identity",
      () => logIn(store, backbone),
      ({ address }) => `${address} can log in`,
    );
    await check(
      "clock",
      () => clockSkew(backbone),
      (skew) => `is within ${skew + 1} s of the Backbone's`,
    );

    const scope = { ...store, identity, db: opened.read, actor: SYSTEM, now: () => new Date() };
    for (const { kind } of await findWarnings({ ...scope, settings: coreSettings(config) }, config))
      report("warning", "health", warningMessages[kind]);
  } catch (error) {
    report("failed", topic, error instanceof PairlineError ? error.description : String(error));
    process.exitCode = 1;
  } finally {
    await connection?.close();
    await database?.close();
  }
}

function report(verdict: "ok" | "warning" | "failed", topic: string, detail: string): void {
  console.log(`${verdict.padEnd(8)}${topic.padEnd(15)}${detail}`);
}

function finding(message: string): PairlineError {
  return new PairlineError("error.pairline.doctor", message);
}

async function freeMegabytes({ dataDir }: Config): Promise<number> {
  const bytes = await freeBytes(dataDir);
  const free = Math.floor(bytes / 1e6);
  if (bytes < LOW_DISK_BYTES) throw finding(`Only ${free} MB are free in ${dataDir}.`);
  return free;
}

async function connect(store: Store, config: Config): Promise<BackboneConnection> {
  const { url, embedded } = config.backbone;
  const baseUrl = url ?? embedded.publicUrl ?? localUrl(embedded.host, embedded.port);
  return connectToBackbone({
    baseUrl,
    ...(await backboneCredentials(store, config)),
    timeoutMs: 10_000,
  });
}

async function checkHealth(connection: BackboneConnection, config: Config): Promise<void> {
  await connection.checkHealth().catch((error: unknown) => {
    if (config.backbone.url || !(error instanceof Error)) throw error;
    throw finding(`${error.message} The embedded Backbone answers only while Pairline runs.`);
  });
}

async function logIn(store: Store, connection: BackboneConnection): Promise<OwnIdentity> {
  const row = await store.database.read.identity.findUnique({ where: { slot: OPERATOR_SLOT } });
  if (!row) throw finding("There is no Identity yet. The first `pairline start` creates it.");
  const { identity, login } = openIdentity(
    { ...store, connection, addressHost: "", now: () => new Date() },
    row,
  );
  await BackboneClient.for(connection, login).checkLogin();
  return identity;
}

async function clockSkew(connection: BackboneConnection): Promise<number> {
  const { headers } = await connection.send({ method: "GET", route: "/health" });
  const skew = Math.floor(Math.abs(Date.now() - Date.parse(String(headers.date))) / 1000);
  if (Number.isNaN(skew))
    throw finding("The Backbone does not tell its time, so ours cannot be checked.");
  if (skew > MAX_CLOCK_SKEW_SECONDS)
    throw finding(`This machine's clock is ${skew} s away from the Backbone's.`);
  return skew;
}
