import assert from "node:assert/strict";
import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import pMap from "p-map";
import { startPairline } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { BareIdentity } from "./bare-identity";
import { onboardingTemplate, onboardingValues } from "./content";
import { onBackboneOf } from "./kept";
import { AT_ONCE, fillIn } from "./people";
import { figure, printTable, progress } from "./report";
import { type Stage, unlimited, using } from "./stage";
import { median, millisecondsOf, percentile, range } from "./statistics";
import { connectorSubject } from "./subject";
import { cpuMilliseconds, megabytes } from "./usage";

const atOnce = { concurrency: AT_ONCE };
const IDLE_MS = 5000;

/** Many people answer one code at the same moment, while ten times as many only keep push open. */
export function wallets({ options }: Stage): Promise<void> {
  const { wallets: count } = options;
  return using(startPairline({ env: unlimited }), (server) =>
    onBackboneOf(server, async (connection) => {
      const subject = connectorSubject([await restParty(server)]);
      const reference = await subject.publish({ ...onboardingTemplate(), autoAccept: true });
      const stop = new AbortController();
      setMaxListeners(0, stop.signal);
      let drops = 0;

      async function connect() {
        const person = await BareIdentity.create(connection);
        let onPush = () => undefined as void;
        const nextPush = () => new Promise<void>((resolve) => (onPush = resolve));
        const opened = nextPush();
        void person.backbone.followPush({
          signal: stop.signal,
          onWake: () => onPush(),
          onDrop: () => drops++,
        });
        await opened;
        return { person, nextPush };
      }

      try {
        await pMap(range(10 * count), connect, atOnce);
        progress(`${figure(10 * count)} idle wallets are connected`);
        const cpuBeforeIdling = cpuMilliseconds(server.pid);
        await setTimeout(IDLE_MS);
        const idle = {
          "Idle CPU, %": figure((100 * (cpuMilliseconds(server.pid) - cpuBeforeIdling)) / IDLE_MS),
          "Idle MB": figure(megabytes(server.pid, "now")),
        };

        const answers = await pMap(
          range(count),
          async (index) => {
            const { person, nextPush } = await connect();
            const submit = await fillIn(person, reference, onboardingValues(index));
            return async function answer() {
              const [application] = await Promise.all([submit(), nextPush()]);
              await application.takeAcceptance();
            };
          },
          atOnce,
        );
        const waits = await Promise.all(answers.map(millisecondsOf));

        assert.equal(drops, 0, "A push stream was dropped.");
        printTable(
          `${figure(count)} wallets answer at once beside ${figure(10 * count)} idle ones: seconds until each holds the acceptance`,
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
      }
    }),
  );
}
