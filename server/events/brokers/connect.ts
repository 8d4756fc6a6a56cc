import type { Broker } from "./config";
import type { Publish } from "./publisher";

/**
 * Opens one connection, which lasts until `signal` aborts. It never reconnects: after a failure the
 * caller replaces it and starts again from its cursor. A library is loaded only when it is used.
 */
export async function connectPublisher(
  { type, configuration }: Broker,
  signal: AbortSignal,
): Promise<Publish> {
  switch (type) {
    case "AMQP":
      return (await import("./amqp")).connectAmqp(configuration, signal);
    case "MQTT":
      return (await import("./mqtt")).connectMqtt(configuration.url, signal);
    case "Redis":
      return (await import("./redis")).connectRedis(configuration.url, signal);
  }
}
