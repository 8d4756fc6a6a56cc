import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import pMap from "p-map";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { BareIdentity } from "./bare-identity";
import { signIn } from "./console-client";
import { onboardingTemplate, onboardingValues, requestFor } from "./content";
import { onBackboneOf } from "./kept";
import { apply, AT_ONCE } from "./people";
import { figure, printTable, progress } from "./report";
import { type Stage, unlimited, using } from "./stage";
import { millisecondsOf, range } from "./statistics";
import { connectorSubject } from "./subject";
import { cpuMilliseconds, megabytes, whenSteady } from "./usage";

/** One form to every contact, from the click until the Backbone has the last Message. */
export async function sending(stage: Stage): Promise<void> {
  const { recipients } = stage.options;
  await using(stage.office(unlimited), async ({ servers: [server] }) => {
    await onboard(server, recipients);
    printTable(`One form to ${figure(recipients)} people, on ${stage.officeDatabase}`, [
      await sendToAll(server, recipients),
    ]);
  });
}

async function onboard(server: PairlineProcess, count: number): Promise<void> {
  const subject = connectorSubject([await restParty(server)]);
  const reference = await subject.publish({ ...onboardingTemplate(), autoAccept: true });
  await onBackboneOf(server, async (connection) => {
    async function join(index: number) {
      await apply(await BareIdentity.create(connection), reference, onboardingValues(index));
      if (index % 2000 === 0) progress(`${figure(index)} people have applied`);
    }
    await pMap(range(count), join, { concurrency: AT_ONCE });
  });
  await subject.sync();
  await (await signIn(server)).untilIndexed();
  await whenSteady(() => cpuMilliseconds(server.pid));
}

async function sendToAll(server: PairlineProcess, count: number) {
  const tab = await signIn(server);
  const content = { onNewRelationship: requestFor(["JobTitle"]) };
  const form = await tab.call<{ id: string }>("forms.create", { name: "Job", content });
  const cpuBefore = cpuMilliseconds(server.pid);

  const milliseconds = await millisecondsOf(async () => {
    const input = { kind: "Form", formId: form.id, to: { filter: { status: "Active" } } };
    const { id } = await tab.call<{ id: string }>("sendings.start", input);
    for (;;) {
      await setTimeout(500);
      const { status, counts } = await tab.call<{ status: string; counts: { done: number } }>(
        "sendings.get",
        { id },
      );
      if (status !== "Running")
        return assert.deepEqual([status, counts.done], ["Completed", count]);
    }
  });

  return {
    Seconds: figure(milliseconds / 1000),
    "A second": figure((1000 * count) / milliseconds),
    "CPU ms each": figure((cpuMilliseconds(server.pid) - cpuBefore) / count),
    "Peak MB": figure(megabytes(server.pid, "peak")),
  };
}
