import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { until } from "./retry";
import { onboard } from "./workload";

const COUNT = 20;
const BYTES = 1_900_000;

test(
  "twenty Requests of 1.9 MB are applied and delivered whole under a 256 MB heap",
  { timeout: 300_000 },
  async () => {
    const small = await startPairline({ env: { NODE_OPTIONS: "--max-old-space-size=256" } });
    onTestFinished(small.stop);
    const other = await startPairline({ backboneUrl: small.backboneUrl });
    onTestFinished(other.stop);
    const [office, contact] = await Promise.all([small, other].map(restParty));
    await onboard(office, contact, "Ada");
    // They gather at the embedded Backbone, which shares the small heap.
    await small.restart({ PAIRLINE_SYNC: "manual" });

    const items = [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "You?" }];
    const metadata = { filler: "x".repeat(BYTES) };
    for (let count = 0; count < COUNT; count++) {
      const { content } = await contact.createRequest({
        peer: office.address,
        content: { items, metadata },
      });
      await until("the sending", () =>
        contact.sendMessage({ recipients: [office.address], content }),
      );
    }
    await office.sync();

    const whole = [];
    for (let cursor = "0", isDone = false; !isDone;) {
      const answer = await fetch(`${small.url}/api/core/v1/Events?cursor=${cursor}`, {
        headers: { "x-api-key": small.apiKey },
      });
      const text = await answer.text();
      expect(text.length).toBeLessThan(2 * BYTES);
      const { result, nextCursor } = JSON.parse(text);
      const received = result.filter(
        ({ trigger }) => trigger === "consumption.incomingRequestReceived",
      );
      whole.push(...received.map(({ data }) => data.content.metadata.filler.length));
      [cursor, isDone] = [nextCursor, result.length === 0];
    }
    expect(whole).toEqual(Array(COUNT).fill(BYTES));

    // The Backbone's ciphertext, the Message and the Request each hold it once.
    await small.kill("SIGTERM");
    const files = readdirSync(small.dataDir).map(
      (name) => statSync(path.join(small.dataDir, name)).size,
    );
    expect(files.reduce((sum, size) => sum + size)).toBeLessThan(4.5 * COUNT * BYTES);
  },
);
