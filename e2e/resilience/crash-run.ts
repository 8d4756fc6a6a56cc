import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import {
  type PairlineProcess,
  startBackboneProcess,
  startPairline,
} from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { startLossyProxy } from "./lossy-proxy";
import { NonceWatch } from "./nonce-watch";
import { seededRandom, shuffled } from "./random";
import { checkAgreement, onboard, part, roundTrip } from "./workload";
import { temporaryStore } from "@/server/testing/database";
import type { Variables } from "../support/child-process";
import type { Party } from "../support/party";

const LOSS_RATE = 0.05;
const ROUND_TRIPS = 6;
/** A kill follows one of the next few Backbone calls, so that it hits work and not idleness. */
const MAX_CALLS_BETWEEN_KILLS = 25;

interface Options {
  /** Decides who is killed after which call, and which calls are lost. Timing still varies. */
  seed: number;
  kills: number;
  /** A PostgreSQL server. With it, the organisation runs there, as two replicas. */
  postgresql?: string;
  /** How long a silent call stays open. A Connector gives it up after half a minute. */
  silenceMs: number;
  onProgress?: (tally: object) => void;
}

/**
 * Lets two Connectors meet, exchange Requests and part, again and again, while they and their
 * Backbone are killed and their calls get lost. Throws if anything is lost or happens twice.
 */
export async function crashRun({ seed, kills, postgresql, silenceMs, onProgress }: Options) {
  const backbone = await startBackboneProcess();
  const proxy = await startLossyProxy(
    backbone.backboneUrl,
    seededRandom(seed, "losses"),
    silenceMs,
  );
  const store = postgresql ? await temporaryStore(postgresql) : undefined;
  const env = store && {
    DATABASE_URL: store.location,
    PAIRLINE_MASTER_KEY: randomBytes(32).toString("base64"),
  };
  // No push announces an event that the proxy has held back.
  const start = (env?: Variables) =>
    startPairline({ backboneUrl: proxy.url, env: { PAIRLINE_SYNC_INTERVAL: "1", ...env } });
  const [own, ...replicas] = await Promise.all([
    start(),
    start(env),
    ...(store ? [start(env)] : []),
  ]);
  const person = await restParty(own);
  const organisation = balanced(
    await Promise.all(replicas.map(restParty)),
    seededRandom(seed, "replicas"),
  );
  const processes = [own, ...replicas, backbone];

  const nonces = new NonceWatch(person.address);
  proxy.calls.on("call", (route, body) => nonces.see(route, body));
  proxy.lossRate = LOSS_RATE;
  const counts = { kills: 0, onboardings: 0, roundTrips: 0 };
  const tally = () => ({
    ...counts,
    ...proxy.faults,
    nonces: nonces.count,
  });
  const stop = new AbortController();

  async function killAtRandom() {
    const random = seededRandom(seed, "kills");
    while (counts.kills < kills) {
      // Each process has its turn, in a random order.
      for (const victim of shuffled(processes, random).slice(0, kills - counts.kills)) {
        for (let calls = random() * MAX_CALLS_BETWEEN_KILLS; calls > 0; calls--) {
          await once(proxy.calls, "call", { signal: stop.signal });
        }
        await setTimeout(random() * 15);
        await victim.kill("SIGKILL");
        await victim.restart();
        counts.kills++;
      }
    }
  }

  async function work() {
    while (counts.kills < kills) {
      const name = `Person ${counts.onboardings}`;
      const relationshipId = await onboard(organisation, person, name);
      const values = Array.from({ length: ROUND_TRIPS }, (_, index) => `${name}, answer ${index}`);
      const requestIds = await Promise.all(
        values.map((value, index) =>
          index % 2
            ? roundTrip(person, organisation, value)
            : roundTrip(organisation, person, value),
        ),
      );
      await checkAgreement(organisation, person, requestIds, [name, ...values]);
      assert.deepEqual(nonces.reused, []);
      await part(organisation, person, relationshipId);
      counts.onboardings++;
      counts.roundTrips += ROUND_TRIPS;
      onProgress?.(tally());
    }
  }

  const killing = killAtRandom();
  try {
    await Promise.all([killing, work()]);
    return tally();
  } catch (cause) {
    throw new Error(
      `The crash run with seed ${seed} failed after ${counts.kills} kills.\n${logsOf(processes)}`,
      { cause },
    );
  } finally {
    stop.abort();
    await killing.catch(() => undefined);
    await Promise.all([...processes.map((process) => process.stop()), proxy.close()]);
    await store?.remove();
  }
}

/** Deals each call to one of the replicas, as a load balancer does. */
function balanced([first, ...others]: Party[], random: () => number): Party {
  assert(first);
  const pick = () => others[Math.floor(random() * (others.length + 1))] ?? first;
  return new Proxy(first, { get: (_party, name) => Reflect.get(pick(), name) as unknown });
}

function logsOf(processes: PairlineProcess[]): string {
  return processes.map((process) => `${process.url}:\n${process.output().slice(-2000)}`).join("\n");
}
