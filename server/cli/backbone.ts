import type { Config } from "@/server/config/config";
import { backboneCredentials, startEmbeddedBackbone } from "@/server/runtime/embedded-backbone";
import { closeInTime, stopSignal } from "@/server/runtime/lifetime";
import { createLogger } from "@/server/runtime/logger";
import { openStore } from "@/server/runtime/open-store";

export async function backbone(config: Config): Promise<void> {
  const store = await openStore(config);
  try {
    const log = createLogger(config);
    const running = await startEmbeddedBackbone(store, config, log);
    const stopped = stopSignal();
    console.log("`pairline backbone --show-credentials` prints what a Connector needs to use it.");
    console.log(`The Backbone is ready at ${running.url}`);
    await stopped;
    await closeInTime(() => running.close(), log);
  } finally {
    await store.database.close();
  }
}

/** Prints the variables with which another Connector uses this embedded Backbone. */
export async function showCredentials(config: Config): Promise<void> {
  const store = await openStore(config, { shared: true });
  try {
    const { publicUrl, port } = config.backbone.embedded;
    const { clientId, clientSecret } = await backboneCredentials(store, config);
    console.log(`PAIRLINE_BACKBONE_URL=${publicUrl ?? `http://localhost:${port}`}`);
    console.log(`PAIRLINE_BACKBONE_CLIENT_ID=${clientId}`);
    console.log(`PAIRLINE_BACKBONE_CLIENT_SECRET=${clientSecret}`);
  } finally {
    await store.database.close();
  }
}
