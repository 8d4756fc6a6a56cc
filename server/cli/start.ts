import type { Config } from "@/server/config/config";
import { closeInTime, stopSignal } from "@/server/runtime/lifetime";
import { createLogger } from "@/server/runtime/logger";
import { startServer } from "@/server/runtime/start-server";
import { onLocalNetwork } from "@/server/runtime/lan";

export interface StartFlags {
  lan?: string | true;
}

export async function start(configured: Config, { lan }: StartFlags): Promise<void> {
  const config = lan ? onLocalNetwork(configured, lan) : configured;
  const log = createLogger(config);
  const server = await startServer(config, log);
  const stopped = stopSignal();
  process.on("unhandledRejection", (error) =>
    log.error({ err: error }, "A promise failed with nobody waiting for it"),
  );

  const lines = [
    `Pairline ${config.version}`,
    `  Identity: ${server.connector.operator().identity.address}`,
    `  Backbone: ${server.backboneUrl} (${config.backbone.url ? "external" : "embedded"})`,
    `  Data:     ${config.databaseUrl ? "PostgreSQL" : config.dataDir}`,
    `Pairline is ready at ${server.url}`,
  ];
  if (config.isDemo)
    lines.push("This is sample data. To start afresh, stop Pairline and delete its data folder.");
  if (lan) {
    lines.push(
      `Warning: phones on this network open codes at ${server.backboneUrl} over plain HTTP.`,
      "  Anyone on the network could alter the page and read what is typed. Use invented data only.",
    );
  }
  if (server.setupUrl)
    lines.push("Choose the password of `admin` with this one-time link:", `  ${server.setupUrl}`);
  console.log(lines.join("\n"));

  await stopped;
  log.info("Finishing open work");
  await closeInTime(() => server.close(), log);
}
