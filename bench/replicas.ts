import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { restParty } from "@/e2e/support/rest-party";
import { BareIdentity } from "./bare-identity";
import { onboardingTemplate, onboardingValues } from "./content";
import { apply } from "./people";
import { medianOf, race, resultRow } from "./race";
import { figure, printTable } from "./report";
import { type Stage, using } from "./stage";
import { millisecondsOf } from "./statistics";
import { connectorSubject } from "./subject";
import { chosenWorks } from "./works";

/** The second tells how much of the third's gain one replica would make under the same load. */
const lineUps = [
  ["One replica, 8 callers", 1, 8],
  ["One replica, 16 callers", 1, 16],
  ["Two replicas, 16 callers", 2, 16],
] as const;

/** One and two replicas on a distant PostgreSQL, where waiting and not the processor is the limit. */
export async function replicas(stage: Stage): Promise<void> {
  const { postgresql } = stage.options;
  if (!postgresql) return console.log("\nReplicas were not measured, as that needs --postgresql.");

  const rows = [];
  for (const work of stage.options.works) {
    let firstMs: number | undefined;
    for (const [name, replicas, callers] of lineUps) {
      const [chosen = assert.fail()] = chosenWorks({ ...stage.options, works: [work] }, callers);
      const start = () => stage.pairline({ postgresql, delayMs: 5, replicas });
      const runs =
        (await race(stage, chosen, { [name]: start }, stage.options.runs)).get(name) ?? [];
      const wallMs = medianOf(runs, "wallMs");
      firstMs ??= wallMs;
      rows.push({ ...resultRow(chosen, name, runs), "Times the first": figure(firstMs / wallMs) });
    }
  }
  printTable(
    "Replicas on PostgreSQL, 5 ms each way (CPU summed over replicas, without the database)",
    rows,
  );

  const seconds = (await takeoverMs(stage, postgresql)) / 1000;
  printTable("From SIGKILL of the leading replica until the other has taken in an onboarding", [
    { Seconds: figure(seconds) },
  ]);
}

/** The replica that is started first is the one that leads. */
function takeoverMs(stage: Stage, postgresql: string): Promise<number> {
  const starting = stage.pairline({ postgresql, replicas: 2, env: { PAIRLINE_SYNC: "push" } });
  return using(starting, async ({ servers: [leader, ...others] }) => {
    const survivor = connectorSubject(await Promise.all(others.map(restParty)));
    const reference = await survivor.publish(onboardingTemplate());
    const person = await BareIdentity.create(stage.connection);
    const signal = AbortSignal.timeout(60_000);

    return millisecondsOf(async () => {
      await leader.kill("SIGKILL");
      await apply(person, reference, onboardingValues(0));
      while ((await survivor.pending()).length === 0) await setTimeout(20, undefined, { signal });
    });
  });
}
