import { setMaxListeners } from "node:events";
import { recurring, supervise, type Worker } from "@/server/db/worker";
import type { Context } from "@/server/core/context";
import { SANDBOX_CHANGED, type Sandbox } from "./sandbox";
import { identityWorkers } from "@/server/core/workers";

/** Runs the Workers of every practice person, from when they are added until they are removed. */
export function sandboxWorker(ctx: Context, sandbox: Sandbox): Worker {
  async function run(signal: AbortSignal) {
    const running = new Map<string, { stop: AbortController; ended: Promise<unknown> }>();

    async function stopAllBut(addresses: string[]) {
      const leaving = [...running].filter(([address]) => !addresses.includes(address));
      for (const [address, { stop }] of leaving) {
        running.delete(address);
        stop.abort();
      }
      await Promise.all(leaving.map(([, { ended }]) => ended));
    }

    async function follow() {
      const addresses = (await sandbox.people()).map(({ address }) => address);
      await stopAllBut(addresses);
      for (const address of addresses) {
        if (running.has(address)) continue;
        const workers = identityWorkers(await sandbox.person(address));
        const stop = new AbortController();
        const stopped = AbortSignal.any([signal, stop.signal]);
        setMaxListeners(0, stopped);
        const ended = Promise.all(workers.map((worker) => supervise(worker, ctx.log, stopped)));
        running.set(address, { stop, ended });
      }
    }

    const recurrence = { name: "sandbox", wakeOn: [SANDBOX_CHANGED], every: 60_000, round: follow };
    await supervise(recurring(ctx, recurrence), ctx.log, signal);
    await stopAllBut([]);
  }
  return { name: "sandbox", run };
}
