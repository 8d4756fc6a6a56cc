import { recurring, supervise, type Worker } from "@/server/db/worker";
import type { Context } from "@/server/core/context";
import { SANDBOX_CHANGED, type Sandbox } from "./sandbox";
import { identityWorkers } from "@/server/core/workers";

/** Runs the Workers of every practice person, also of those who are added later. */
export function sandboxWorker(ctx: Context, sandbox: Sandbox): Worker {
  async function run(signal: AbortSignal) {
    const running = new Map<string, Promise<unknown>>();

    async function startNewcomers() {
      for (const { address } of await sandbox.people()) {
        if (running.has(address)) continue;
        const workers = identityWorkers(await sandbox.person(address));
        running.set(
          address,
          Promise.all(workers.map((worker) => supervise(worker, ctx.log, signal))),
        );
      }
    }

    const recurrence = {
      name: "sandbox",
      wakeOn: [SANDBOX_CHANGED],
      every: 60_000,
      round: startNewcomers,
    };
    await supervise(recurring(ctx, recurrence), ctx.log, signal);
    await Promise.all(running.values());
  }
  return { name: "sandbox", run };
}
