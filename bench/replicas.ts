import { setTimeout } from "node:timers/promises";
import { restParty } from "@/e2e/support/rest-party";
import { BareIdentity } from "./bare-identity";
import { onboardingTemplate, onboardingValues } from "./content";
import { apply } from "./people";
import { race, resultRow } from "./race";
import { figure, printTable } from "./report";
import { type Stage, using } from "./stage";
import { millisecondsOf } from "./statistics";
import { connectorSubject } from "./subject";
import { chosenWorks } from "./works";

/** One and two replicas on a distant PostgreSQL, where waiting and not the processor is the limit. */
export async function replicas(stage: Stage): Promise<void> {
  const { postgresql } = stage.options;
  if (!postgresql) return console.log("\nReplicas were not measured, as that needs --postgresql.");

  const delayMs = 5;
  const field = {
    "One replica": () => stage.pairline({ postgresql, delayMs }),
    "Two replicas": () => stage.pairline({ postgresql, delayMs, replicas: 2 }),
  };
  const rows = [];
  for (const work of chosenWorks(stage.options)) {
    for (const [name, runs] of await race(stage, work, field, stage.options.runs))
      rows.push(resultRow(work, name, runs));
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
