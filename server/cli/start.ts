import type { Config } from "@/server/config/config";
import { stopSignal } from "@/server/runtime/lifetime";
import { createLogger } from "@/server/runtime/logger";
import { startServer } from "@/server/runtime/start-server";

export async function start(config: Config): Promise<void> {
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
  if (server.setupUrl)
    lines.push("Choose the password of `admin` with this one-time link:", `  ${server.setupUrl}`);
  console.log(lines.join("\n"));

  await stopped;
  log.info("Finishing open work");
  await server.close();
}
