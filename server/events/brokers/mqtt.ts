import { addAbortListener } from "node:events";
import mqtt from "mqtt";
import { unlessAborted } from "../delivery/deadline";
import type { Publish } from "./publisher";

export async function connectMqtt(url: string, signal: AbortSignal): Promise<Publish> {
  const client = mqtt.connect(url, { reconnectPeriod: 0 });
  addAbortListener(signal, () => client.end(true));

  // The client keeps unconfirmed messages for a reconnect that never comes, so their promises
  // would not settle on their own.
  const lost = new AbortController();
  client.on("error", (error) => lost.abort(error));
  client.on("close", () => lost.abort(new Error("The connection was closed.")));
  await unlessAborted(new Promise((resolve) => client.once("connect", resolve)), lost.signal);

  return async (events) => {
    lost.signal.throwIfAborted();
    const confirms = events.map(({ name, data }) =>
      client.publishAsync(name.replaceAll(".", "/"), data, { qos: 1 }),
    );
    await unlessAborted(Promise.all(confirms), lost.signal);
  };
}
