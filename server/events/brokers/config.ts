import { z } from "zod";

function urlWith(...schemes: string[]) {
  const expected = schemes.map((scheme) => `${scheme}://`).join(" or ");
  return z
    .string()
    .max(2000)
    .refine(
      (url) => URL.canParse(url) && schemes.includes(new URL(url).protocol.slice(0, -1)),
      `Must be a URL that starts with ${expected}.`,
    );
}

const amqpSchema = z.object({
  url: urlWith("amqp", "amqps"),
  exchange: z.string().max(255).optional(),
  /** Milliseconds that connecting may take. */
  timeout: z.number().int().positive().max(60_000).optional(),
});

const brokerSchema = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.literal("AMQP"), configuration: amqpSchema }),
    z.object({
      type: z.literal("MQTT"),
      configuration: z.object({ url: urlWith("mqtt", "mqtts", "tcp", "tls", "ws", "wss") }),
    }),
    z.object({
      type: z.literal("Redis"),
      configuration: z.object({ url: urlWith("redis", "rediss") }),
    }),
  ],
  {
    error: ({ input }) =>
      z.object({ type: z.literal("PubSub") }).safeParse(input).success
        ? "Pairline does not publish to Google Pub/Sub. Use AMQP, MQTT, Redis or a webhook instead."
        : "Must be AMQP, MQTT or Redis.",
  },
);

/** `modules.messageBrokerPublisher` of the official Connector. */
export const brokersConfigSchema = z.object({
  enabled: z.boolean().optional(),
  brokers: z.array(brokerSchema).max(20).default([]),
});

export type Broker = z.output<typeof brokerSchema>;
export type AmqpSettings = z.output<typeof amqpSchema>;
