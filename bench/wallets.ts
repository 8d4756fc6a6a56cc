import assert from "node:assert/strict";
import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import pMap from "p-map";
import { WALLET_CLIENT_ID } from "@/protocol/content/conventions";
import { connectToBackbone } from "@/server/network/backbone-http";
import { bareWallet } from "./bare-wallet";
import { onboardingTemplate, onboardingValues } from "./content";
import { AT_ONCE } from "./people";
import { figure, printTable, progress } from "./report";
import { type Stage, unlimited, using } from "./stage";
import { median, millisecondsOf, percentile, range } from "./statistics";
import { cpuMilliseconds, megabytes } from "./usage";

const atOnce = { concurrency: AT_ONCE };
const IDLE_MS = 5000;

/** All wallets come through one code, each from an address of its own, as if through a proxy. */
const env = {
  ...unlimited,
  PAIRLINE_TRUSTED_PROXIES: "1",
  PAIRLINE_BACKBONE_WALLETS_PER_CODE: "1000000",
};

/** Many people press Send at the same moment, while ten times as many only keep push open. */
export function wallets(stage: Stage): Promise<void> {
  const { wallets: count } = stage.options;
  return using(stage.office(env), async ({ servers: [server], subject }) => {
    const code = await subject.publish({ ...onboardingTemplate(), autoAccept: true });
    const client = { clientId: WALLET_CLIENT_ID, clientSecret: "" };
    const connection = connectToBackbone({ baseUrl: server.backboneUrl, ...client });
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    let drops = 0;
    const push = { signal: stop.signal, onDrop: () => drops++ };
    const open = (number: number) => bareWallet(connection, code, number, push);

    try {
      await pMap(range(10 * count), async (index) => (await open(count + index)).idle(), atOnce);
      progress(`${figure(10 * count)} idle wallets are connected`);
      const cpuBeforeIdling = cpuMilliseconds(server.pid);
      await setTimeout(IDLE_MS);
      const idle = {
        "Idle CPU, %": figure((100 * (cpuMilliseconds(server.pid) - cpuBeforeIdling)) / IDLE_MS),
        "Idle MB": figure(megabytes(server.pid, "now")),
      };

      const answering = await pMap(range(count), open, atOnce);
      const waits = await Promise.all(
        answering.map((wallet, index) =>
          millisecondsOf(() => wallet.answer(onboardingValues(index))),
        ),
      );

      assert.equal(drops, 0, "A push stream was dropped.");
      printTable(
        `${figure(count)} wallets answer at once beside ${figure(10 * count)} idle ones, on ${stage.officeDatabase}: seconds from Send until each holds the acceptance`,
        [
          {
            Median: figure(median(waits) / 1000),
            p95: figure(percentile(waits, 0.95) / 1000),
            Last: figure(Math.max(...waits) / 1000),
            ...idle,
            "Peak MB": figure(megabytes(server.pid, "peak")),
          },
        ],
      );
    } finally {
      stop.abort();
      await connection.close();
    }
  });
}
