import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { answersTo, procedureCalls } from "@/server/features/privacy/testing/every-call";
import { openBrowser } from "@/server/runtime/testing/test-server";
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

    // No list of the console holds a content whole, and the downloads that do come to an end.
    const admin = openBrowser(small.url);
    await admin.api.session.signIn.mutate({ name: "admin", password: small.adminPassword });
    const [{ id }] = (await admin.api.contacts.list.query({})).items;
    const { calls } = procedureCalls({ ids: [id, contact.address], words: ["Ada"] });
    const answers = await answersTo(
      admin,
      calls.filter(({ writes, name }) => !writes && name !== "events.data"),
    );
    const tooLarge = answers.filter(({ status, text }) => status >= 500 || text.length > BYTES / 4);
    expect([...new Set(tooLarge.map(({ name }) => name))]).toEqual([]);
    const sizeOf = async (response) => (await response.arrayBuffer()).byteLength;
    const exported = `/console-api/contacts/${id}/export`;
    expect(await sizeOf(await admin.request(exported))).toBeGreaterThan(2 * COUNT * BYTES);
    expect(await (await admin.request(`${exported}?format=pdf`)).text()).toMatch(/%%EOF\n$/);
    const headers = { "x-api-key": small.apiKey };
    for (const list of ["core/v1/Messages", "core/v1/Requests/Incoming", "v2/Messages"]) {
      const answer = await fetch(`${small.url}/api/${list}`, { headers });
      expect(await sizeOf(answer)).toBeGreaterThan(COUNT * BYTES);
    }

    // The Backbone's ciphertext, the Message and the Request each hold it once.
    await small.kill("SIGTERM");
    const files = readdirSync(small.dataDir).map(
      (name) => statSync(path.join(small.dataDir, name)).size,
    );
    expect(files.reduce((sum, size) => sum + size)).toBeLessThan(4.5 * COUNT * BYTES);
  },
);
