import { addAbortListener } from "node:events";
import { createClient } from "@redis/client";
import type { Publish } from "./publisher";

export async function connectRedis(url: string, signal: AbortSignal): Promise<Publish> {
  const client = createClient({
    url,
    socket: { reconnectStrategy: false },
    disableOfflineQueue: true,
  });
  // Errors reach the caller through the commands that they break.
  client.on("error", () => undefined);
  const connecting = client.connect();
  addAbortListener(signal, () => {
    if (client.isOpen) client.destroy();
  });
  await connecting;

  return async (events) => {
    await Promise.all(events.map(({ name, data }) => client.publish(name, data)));
  };
}
