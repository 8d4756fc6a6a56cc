import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { BareIdentity } from "./bare-identity";
import { signIn } from "./console-client";
import { onboardingTemplate, onboardingValues } from "./content";
import { onBackboneOf, withPrepared } from "./kept";
import { multiply, originalName } from "./multiply";
import { apply } from "./people";
import { consolePages, type Facts } from "./register-pages";
import { figure, printTable, progress } from "./report";
import type { Stage } from "./stage";
import { median, percentile, range, sample } from "./statistics";
import { connectorSubject } from "./subject";
import { megabytes } from "./usage";

const GROUPS = 50;

interface Created {
  id: string;
}

/** What the console's pages cost with many contacts, beside their cost with a tenth of them. */
export async function scale(stage: Stage): Promise<void> {
  const { relationships: size, samples } = stage.options;
  const tenth = Math.ceil(size / 10);

  async function measure(server: PairlineProcess, facts: Facts) {
    const timings = new Map<string, number[]>();
    for (const [name, work] of Object.entries(await consolePages(server, facts))) {
      const milliseconds = await sample(samples, work);
      timings.set(name, milliseconds);
      progress(`${name}: ${figure(median(milliseconds))} ms`);
    }
    progress(`Peak memory: ${figure(megabytes(server.pid, "peak"))} MB`);
    return timings;
  }
  const measureAt = (count: number) =>
    withPrepared(stage, `scale-${count}`, (server) => fill(server, count), measure);

  const [small, large] = [await measureAt(tenth), await measureAt(size)];
  if (!small || !large) return;
  const rows = [...large].map(([Page, timings]) => {
    const before = median(small.get(Page) ?? []);
    return {
      Page,
      [`Median ms at ${figure(tenth)}`]: figure(before),
      [`p95 ms at ${figure(tenth)}`]: figure(percentile(small.get(Page) ?? [], 0.95)),
      "Median ms": figure(median(timings)),
      Growth: figure(median(timings) / before),
      "p95 ms": figure(percentile(timings, 0.95)),
    };
  });
  printTable(`SQLite with ${figure(size)} Relationships`, rows);
}

async function fill(server: PairlineProcess, count: number): Promise<Facts> {
  const tab = await signIn(server);
  const { content, expiresAt } = onboardingTemplate();
  const { id: formId } = await tab.call<Created>("forms.create", { name: "Enrolment", content });
  const code = await tab.call<Created>("forms.publish", {
    id: formId,
    expiresAt,
    autoAccept: true,
  });
  const { link } = await tab.call<{ link: string }>("templates.get", { id: code.id });
  const groupIds: string[] = [];
  for (const number of range(GROUPS))
    groupIds.push((await tab.call<Created>("groups.create", { name: `Group ${number}` })).id);

  const original = await onBackboneOf(server, async (connection) => {
    const person = await BareIdentity.create(connection);
    const { relationshipId } = await apply(person, link, {
      ...onboardingValues(0),
      ...originalName,
    });
    return { id: relationshipId, peer: person.address };
  });
  await connectorSubject([await restParty(server)]).sync();
  const fields = [{ heading: "Class", value: "5b" }];
  await tab.call("contacts.saveRecord", { id: original.id, reference: "", fields });
  while ((await tab.call<{ count: number }>("contacts.total", { status: "Active" })).count === 0)
    await setTimeout(200);
  await tab.query("responses.summary", { formId }, '"answered":1');

  await server.kill("SIGTERM");
  const copies = await multiply(path.join(server.dataDir, "pairline.db"), original.peer, count);
  progress(`The store holds ${figure(count)} Relationships`);
  return { count, formId, groupIds, copies };
}
