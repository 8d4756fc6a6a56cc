import type { Broker } from "./config";

export interface BrokerEvent {
  id: string;
  name: string;
  /** JSON. */
  data: string;
  correlationId: string | null;
  createdAt: Date;
}

/** Publishes in order, and resolves once the broker has confirmed every event. */
export type Publish = (events: BrokerEvent[]) => Promise<void>;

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
