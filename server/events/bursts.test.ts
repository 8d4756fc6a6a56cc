import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryDatabase } from "@/server/testing/database";
import { burstWaiter } from "./bursts";

test("work waits for a burst's end, but neither for a few events nor beyond its deadline", async () => {
  const queries = [];
  const database = await temporaryDatabase({ onQuery: (sql) => queries.push(sql) });
  onTestFinished(() => database.close());
  const outwaitBurst = burstWaiter({ database });
  const event = { id: "", identityId: 1, name: "", data: "{}", actor: "", createdAt: new Date() };
  let clock = 0;

  /** How often it looks at the log. It looks again only after it has waited. */
  async function looksAfter(events, deadline = Infinity) {
    await database.transaction((tx) => tx.appendEvents(Array(events).fill(event)));
    const frozen = vi.spyOn(performance, "now").mockReturnValue((clock += 1000));
    queries.length = 0;
    await outwaitBurst(deadline, new AbortController().signal);
    frozen.mockRestore();
    return queries.length;
  }

  expect(await looksAfter(0)).toBe(1);
  expect(await looksAfter(7)).toBe(1);
  expect(await looksAfter(100)).toBe(2);
  expect(await looksAfter(100, 0)).toBe(0);
});
