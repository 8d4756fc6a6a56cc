import { expect, test } from "vitest";
import { crashRun } from "./crash-run";

// `npm run test:crash -- --postgresql <url>` does the same with 500 kills.
test(
  "two replicas on PostgreSQL, killed in turn, lose and repeat nothing",
  { timeout: 300_000 },
  async () => {
    const postgresql = process.env.TEST_DATABASE_URL;
    const tally = await crashRun({ seed: 2, kills: 4, silenceMs: 1000, postgresql });
    expect(tally.kills).toBe(4);
    expect(tally.nonces).toBeGreaterThan(2 * tally.roundTrips);
  },
);
