import { randomUUID } from "node:crypto";
import { createClient } from "@redis/client";
import amqp from "amqplib";
import mqtt from "mqtt";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { temporaryDatabase } from "@/server/testing/database";
import { registerConfiguredTargets } from "../delivery/configured-targets";
import { listTargets } from "../delivery/list-targets";
import { startCuttableProxy } from "../delivery/testing/cuttable-proxy";
import { testOutbox } from "../delivery/testing/outbox";
import { webhooksConfigSchema } from "../webhooks/config";
import { brokersConfigSchema } from "./config";

let database;
beforeAll(async () => void (database = await temporaryDatabase()));
afterAll(() => database.close());

// Each listens on the broker itself, under a name of its own, as others may use the same broker.
const brokers = {
  AMQP: {
    port: 5672,
    configure: (port, space) => ({ url: `amqp://guest:guest@127.0.0.1:${port}`, exchange: space }),
    async listen(space, hear) {
      const connection = await amqp.connect("amqp://127.0.0.1:5672");
      onTestFinished(() => connection.close());
      const channel = await connection.createChannel();
      await channel.assertExchange(space, "topic", { autoDelete: true, durable: false });
      const { queue } = await channel.assertQueue("", { exclusive: true });
      await channel.bindQueue(queue, space, `${space}.happened`);
      await channel.consume(queue, ({ content, properties }) => hear(content, properties), {
        noAck: true,
      });
    },
  },
  MQTT: {
    port: 1883,
    configure: (port) => ({ url: `mqtt://127.0.0.1:${port}` }),
    async listen(space, hear) {
      const client = await mqtt.connectAsync("mqtt://127.0.0.1:1883");
      onTestFinished(() => client.endAsync());
      client.on("message", (_, payload) => hear(payload));
      await client.subscribeAsync(`${space}/happened`, { qos: 1 });
    },
  },
  Redis: {
    port: 6379,
    configure: (port) => ({ url: `redis://127.0.0.1:${port}` }),
    async listen(space, hear) {
      const client = await createClient({ url: "redis://127.0.0.1:6379" }).connect();
      onTestFinished(() => client.destroy());
      await client.subscribe(`${space}.happened`, (payload) => hear(payload));
    },
  },
};

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

async function rig(type) {
  const { port, configure, listen } = brokers[type];
  const space = `pairline-${randomUUID()}`;
  const proxy = await startCuttableProxy(port);
  onTestFinished(() => proxy.close());
  const outbox = testOutbox(database);
  const config = {
    ...brokersConfigSchema.parse({
      brokers: [{ type, configuration: configure(proxy.port, space) }],
    }),
    webhooks: webhooksConfigSchema.parse({}),
    allowPrivateWebhookTargets: false,
  };
  await registerConfiguredTargets(outbox, config);
  const heard = [];

  return {
    proxy,
    heard,
    numbers: () => heard.map(({ n }) => n),
    target: async () => (await listTargets(outbox))[0],
    emit: (numbers) => outbox.emit(numbers, `${space}.happened`),
    listen: () =>
      listen(space, (payload, properties) => heard.push({ ...JSON.parse(payload), properties })),
    deliver() {
      const stop = outbox.deliver(config);
      onTestFinished(stop);
      return stop;
    },
  };
}

describe.each(Object.keys(brokers))("%s", (type) => {
  it("gets everything in order after a connection swallowed events and was cut", async () => {
    const { proxy, numbers, target, emit, listen, deliver } = await rig(type);
    await listen();
    deliver();
    await emit(range(0, 50));
    await expect.poll(target).toMatchObject({ waiting: 0 });

    proxy.silence();
    await emit(range(50, 100));
    await expect.poll(proxy.swallowed).toContain('{"n":50}');
    proxy.cut();
    await emit(range(100, 300));
    await expect.poll(target).toMatchObject({ waiting: 250, lastError: expect.any(String) });
    proxy.mend();

    await expect.poll(numbers).toEqual(range(0, 300));
    await expect.poll(target).toMatchObject({ waiting: 0, lastError: null });
  });

  it("may be down at the start, and is let go of at a stop even when it has gone silent", async () => {
    const { proxy, numbers, target, emit, listen, deliver } = await rig(type);
    await listen();
    proxy.cut();
    const stop = deliver();
    await emit([1]);
    await expect.poll(target).toMatchObject({ waiting: 1, lastError: expect.any(String) });
    proxy.mend();
    await expect.poll(target).toMatchObject({ waiting: 0 });

    proxy.silence();
    await emit([2]);
    await expect.poll(proxy.swallowed).toContain('{"n":2}');
    await stop();
    await expect.poll(proxy.openSockets).toBe(0);
    proxy.mend();
    deliver();
    await expect.poll(numbers).toEqual([1, 2]);
  });
});

it("AMQP waits for a missing exchange, and publishes persistently under the event's id", async () => {
  const { heard, target, emit, listen, deliver } = await rig("AMQP");
  deliver();
  await emit([1]);
  await expect.poll(target).toMatchObject({ lastError: expect.stringContaining("no exchange") });
  expect((await target()).url).not.toContain("guest");
  await listen();

  const { id } = await database.read.event.findFirst({ orderBy: { seq: "desc" } });
  await expect
    .poll(() => heard)
    .toMatchObject([{ n: 1, properties: { messageId: id, deliveryMode: 2 } }]);
});
