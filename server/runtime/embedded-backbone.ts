import type { Logger } from "pino";
import { generateToken } from "@/server/auth/tokens";
import type { BackboneOptions, RunningBackbone } from "@/server/backbone/start";
import type { BackboneCredentials, Config } from "@/server/config/config";
import { stopRoutes } from "@/server/features/email/stop-page";
import { cannotListen } from "@/server/http/listen";
import type { Store } from "./open-store";

/** The configured credentials, or else those that the first replica to start has generated. */
export async function backboneCredentials(
  { database, vault }: Store,
  config: Config,
): Promise<BackboneCredentials> {
  if (config.backbone.credentials) return config.backbone.credentials;

  const name = "backbone-credentials";
  const sealedValue = vault.seal({
    clientId: "pairline",
    clientSecret: generateToken(),
  } satisfies BackboneCredentials);
  const stored = await database.transaction((tx) =>
    tx.serverSecret.upsert({ where: { name }, create: { name, sealedValue }, update: {} }),
  );
  return vault.open<BackboneCredentials>(stored.sealedValue);
}

export async function startEmbeddedBackbone(
  store: Store,
  config: Config,
  log: Logger,
  clock: Pick<BackboneOptions, "now" | "isClockDoubted"> = {},
): Promise<RunningBackbone> {
  const { startBackbone } = await import("@/server/backbone/start");
  const embedded = { ...config.backbone.embedded, trustedProxies: config.trustedProxies };
  const credentials = await backboneCredentials(store, config);
  try {
    const { database } = store;
    const routes = stopRoutes(store, clock.now);
    return await startBackbone({ ...embedded, ...credentials, ...clock, database, log, routes });
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    if (syscall !== "listen" && syscall !== "getaddrinfo") throw error;
    throw cannotListen({ ...embedded, variable: "PAIRLINE_BACKBONE_PORT" }, error);
  }
}
