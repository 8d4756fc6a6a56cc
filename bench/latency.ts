import { EventEmitter, once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { signIn } from "./console-client";
import { onboardingTemplate, onboardingValues } from "./content";
import { fillIn } from "./people";
import { figure, printTable } from "./report";
import { type Stage, using } from "./stage";
import { median, millisecondsOf, percentile } from "./statistics";

const WARM_UP = 10;
const IDLE_MS = 100;

/** From a person's tap on Accept until an open console has the event, with nothing else going on. */
export function latency(stage: Stage): Promise<void> {
  return using(
    stage.pairline({ env: { PAIRLINE_SYNC: "push" } }),
    async ({ servers: [server], subject }) => {
      const reference = await subject.publish(onboardingTemplate());
      const tab = await signIn(server);
      const feed = await tab.get(`/trpc/events.follow?input=${encodeURIComponent("{}")}`);
      const news = new EventEmitter();
      feed.on("data", (chunk: Buffer) => /^id: /m.test(chunk.toString()) && news.emit("moved"));
      feed.on("error", () => undefined);

      const samples: number[] = [];
      for (const [index, person] of (
        await stage.crowd.of(WARM_UP + stage.options.samples)
      ).entries()) {
        const submit = await fillIn(person, reference, onboardingValues(index));
        await setTimeout(IDLE_MS);
        const moved = once(news, "moved", { signal: AbortSignal.timeout(30_000) });
        samples.push(
          await millisecondsOf(async () => {
            const [{ relationshipId }] = await Promise.all([submit(), moved]);
            await tab.query("events.list", {}, relationshipId);
          }),
        );
      }
      feed.destroy();

      const warm = samples.slice(WARM_UP);
      const p95 = percentile(warm, 0.95);
      printTable("From a peer's accept to the event in an open console", [
        {
          "Median ms": figure(median(warm)),
          "p95 ms": figure(p95),
        },
      ]);
    },
  );
}
