import { expect, test } from "vitest";
import { crashRun } from "./crash-run";
import { NonceWatch } from "./nonce-watch";

// `npm run test:crash` does the same with 500 kills.
test(
  "kills and a faulty network neither lose nor repeat anything that was acknowledged",
  { timeout: 300_000 },
  async () => {
    const tally = await crashRun({ seed: 1, kills: 6, silenceMs: 1000 });
    expect(tally.kills).toBe(6);
    expect(
      tally.lostRequests + tally.lostAnswers + tally.errorPages + tally.silences,
    ).toBeGreaterThan(0);
    expect(tally.lateEvents + tally.repeatedEvents).toBeGreaterThan(0);
    expect(tally.nonces).toBeGreaterThan(2 * tally.roundTrips);
  },
);

test("the watch on nonces notices a second ciphertext under one counter", () => {
  const watch = new NonceWatch("ada");
  const send = (cph) => {
    const encryptedKey = Buffer.from(JSON.stringify({ cnt: 1, cph })).toString("base64url");
    watch.see(
      "POST /api/v2/Messages",
      Buffer.from(JSON.stringify({ recipients: [{ address: "ada", encryptedKey }] })),
    );
    return watch.reused.length;
  };
  expect(["first", "first", "second"].map(send)).toEqual([0, 0, 1]);
});
