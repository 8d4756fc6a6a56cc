import type { Logger } from "pino";
import type { AuthContext } from "@/server/auth/context";
import { prepareFirstAdmin } from "@/server/auth/first-admin";
import { noteMove } from "@/server/backup/moved";
import { hasClockJumped } from "@/server/features/privacy/clock";
import { sealOlderForms } from "@/server/features/privacy/ownership-tokens";
import { watchHealth } from "@/server/features/health/watch";
import type { Config } from "@/server/config/config";
import { coreSettings } from "@/server/config/core-settings";
import { openConnector } from "./open-connector";
import { registerConfiguredTargets } from "@/server/events/delivery/configured-targets";
import { createApp } from "./app";
import { forwardHotReload } from "@/server/http/dev-pages";
import type { Services } from "@/server/http/env";
import { listen } from "@/server/http/listen";
import { Metrics } from "@/server/http/metrics";
import { backboneCredentials, startEmbeddedBackbone } from "./embedded-backbone";
import { Teardown } from "./lifetime";
import { openStore } from "./open-store";
import { consoleUrl, localUrl } from "./urls";
import { workers } from "./workers";

export interface RunningServer extends Services {
  url: string;
  backboneUrl: string;
  /** Until the first account has a password. */
  setupUrl?: string;
  /** Finishes open calls, then background work, and closes the database last. */
  close: () => Promise<void>;
}

/** Puts a whole Pairline together. If a step fails, those before it are undone. */
export async function startServer(
  config: Config,
  log: Logger,
  now = () => new Date(),
): Promise<RunningServer> {
  const listener = await listen({ host: config.host, port: config.port, variable: "PORT" });
  const teardown = new Teardown();
  const close = () => listener.close().then(teardown.run);

  try {
    const store = await openStore(config);
    teardown.add(() => store.database.close());
    if (store.database.migration.backup)
      log.info(store.database.migration, "The database was backed up and migrated");

    const access: AuthContext = { ...store, config, log, now };
    const metrics = new Metrics();
    const { addressHost, ...backbone } = await reachBackbone(access, teardown);

    const connector = await openConnector({
      ...access,
      backbone: { ...backbone, onCall: (call) => metrics.countBackboneCall(call) },
      addressHost: config.backbone.addressHost ?? addressHost,
      allowIdentityCreation: config.backbone.allowIdentityCreation,
      sandbox: config.sandbox,
      settings: coreSettings(config),
    });
    teardown.add(() => connector.close());
    await noteMove(config, store.database.read).catch((err: unknown) =>
      log.warn({ err }, "The old SQLite file could not be marked as moved"),
    );
    teardown.add(watchHealth(connector.operator(), config));

    if (config.isDemo) await (await import("@/server/features/demo/fill-demo")).fillDemo(connector);

    await sealOlderForms(connector.operator());
    const setupLink = await prepareFirstAdmin(access);
    const services = { connector, access };
    await registerConfiguredTargets(connector.operator(), config);
    connector.start(workers(services));
    listener.serve(await createApp(services, metrics));
    if (config.devPagesUrl) forwardHotReload(listener, config.devPagesUrl);

    const url = consoleUrl({ ...config, port: listener.port });
    return {
      ...services,
      url,
      backboneUrl: backbone.baseUrl,
      setupUrl: setupLink && url + setupLink.path,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Starts the embedded Backbone, unless another one is configured. */
async function reachBackbone(access: AuthContext, teardown: Teardown) {
  const { config, log } = access;
  const credentials = await backboneCredentials(access, config);
  if (config.backbone.url)
    return { ...credentials, baseUrl: config.backbone.url, addressHost: undefined };

  const { now, database } = access;
  const isClockDoubted = () => hasClockJumped(database.read, now());
  const embedded = await startEmbeddedBackbone(access, config, log, { now, isClockDoubted });
  teardown.add(() => embedded.close());
  return {
    ...credentials,
    baseUrl: embedded.url,
    addressHost: embedded.addressHost,
    reachAt: localUrl(config.backbone.embedded.host, embedded.port),
  };
}
