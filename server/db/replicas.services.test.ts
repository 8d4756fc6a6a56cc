import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { temporaryStore } from "@/server/testing/database";
import { openDatabase } from "./database";

let store;
let replicas;
beforeAll(async () => {
  store = await temporaryStore();
  replicas = await Promise.all([openDatabase(store), openDatabase(store)]);
});
afterAll(async () => {
  await Promise.all(replicas.map((replica) => replica.close()));
  await store.remove();
});

test("of replicas that start together, one migrates", () => {
  expect(replicas.filter(({ migration }) => migration.applied.length > 0)).toHaveLength(1);
});

test("transactions of different replicas do not overwrite each other", async () => {
  const append = async (tx) => {
    const key = String(await tx.identityMetadata.count());
    await tx.identityMetadata.create({ data: { identityId: 1, reference: "", key, value: "" } });
  };

  for (let round = 0; round < 10; round++) {
    await Promise.all(replicas.map((replica) => replica.transaction(append)));
  }

  expect(await replicas[0].read.identityMetadata.count()).toBe(20);
});

test("a signal reaches each replica once", async () => {
  const listeners = replicas.map((replica) => {
    const listener = vi.fn();
    replica.signals.on("greeting", listener);
    return listener;
  });

  replicas[0].signals.send("greeting", "hello");
  await expect.poll(() => listeners[1].mock.calls).toEqual([["hello"]]);
  replicas[1].signals.send("greeting", "back");

  await expect.poll(() => listeners[0].mock.calls).toEqual([["hello"], ["back"]]);
});

test("one replica leads at a time, and another takes over when it stops", async () => {
  const [first, second] = [new AbortController(), new AbortController()];
  const firstTerm = await replicas[0].lead(first.signal);
  const firstHadStopped = replicas[1].lead(second.signal).then(() => firstTerm.aborted);
  const waitingForLead = "SELECT pid FROM pg_stat_activity WHERE state = 'idle' AND query LIKE $1";
  await expect
    .poll(() =>
      replicas[0].read.$queryRawUnsafe(
        waitingForLead,
        `%${new URL(store.location).searchParams.get("schema")}:leader%`,
      ),
    )
    .not.toHaveLength(0);

  first.abort();

  expect(await firstHadStopped).toBe(true);
  second.abort();
});
