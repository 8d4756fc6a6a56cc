import { afterAll, beforeAll, onTestFinished } from "vitest";
import type { z } from "zod";
import type { Database } from "@/server/db/database";
import { temporaryDatabase } from "@/server/testing/database";
import { webhooksConfigSchema } from "../../webhooks/config";
import { listDeliveries } from "../../webhooks/deliveries";
import { createWebhook, createWebhookSchema } from "../../webhooks/edit-webhook";
import type { DeliverySettings } from "../target";
import { testOutbox } from "./outbox";
import { startReceiver, type Post, type Responder } from "./receiver";

type RigOptions = Partial<Omit<DeliverySettings, "webhooks">> & {
  webhooks?: z.input<typeof webhooksConfigSchema>;
};

/** The `n` of an event from `outbox.emit`. */
export const numberOf = ({ body }: Post) => (JSON.parse(body) as { data: { n: number } }).data.n;

/** Opens one database for the file. Each call of the result gives a test an Identity of its own in it. */
export function webhookRigs() {
  let database: Database;
  beforeAll(async () => void (database = await temporaryDatabase()));
  afterAll(() => database.close());

  return ({ webhooks = {}, ...options }: RigOptions = {}) => {
    const outbox = testOutbox(database);
    const settings = {
      allowPrivateWebhookTargets: true,
      ...options,
      webhooks: webhooksConfigSchema.parse(webhooks),
    };

    async function receiver(respond?: Responder) {
      const started = await startReceiver(respond);
      onTestFinished(() => started.close());
      return started;
    }

    return {
      outbox,
      settings,
      receiver,

      deliver() {
        const stop = outbox.deliver(settings);
        onTestFinished(stop);
        return stop;
      },

      /** A receiver, and a target from the console that points at it. */
      async target(respond?: Responder, input: Partial<z.input<typeof createWebhookSchema>> = {}) {
        const server = await receiver(respond);
        const webhook = {
          name: "CRM",
          triggers: ["**"],
          ...input,
          url: server.url + (input.url ?? ""),
        };
        const { id } = await createWebhook(outbox, settings, createWebhookSchema.parse(webhook));
        return Object.assign(server, {
          id,
          numbers: () => server.posts.map(numberOf),
          deliveries: async () => (await listDeliveries(outbox, { targetId: id })).items,
        });
      },
    };
  };
}
