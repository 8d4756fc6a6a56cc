import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { zipSync } from "fflate";
import pMap from "p-map";
import { restClient } from "@/e2e/console/client";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { inBatches } from "@/server/core/attributes/batches";
import type { Sending } from "@/server/features/sendings/objects";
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

const DOCUMENT_BYTES = 50_000;

/** Each sending is timed from the click until the Backbone has taken its last call. Meanwhile, templates are published. */
export async function sending(stage: Stage): Promise<void> {
  const { recipients } = stage.options;
  await using(stage.office(unlimited), async ({ servers: [server] }) => {
    await onboard(server, recipients);
    const rows = [
      await measure(server, "One form", recipients, formToAll),
      await measure(server, "A document each", Math.ceil(recipients / 10), documentsTo),
      await measure(server, "Erasure", Math.ceil(recipients / 100), erasureOf),
    ];
    printTable(`Sendings among ${figure(recipients)} contacts, on ${stage.officeDatabase}`, rows);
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
}

type Start = () => Promise<Sending>;
type Prepare = (server: PairlineProcess, count: number) => Promise<Start>;

async function formToAll(server: PairlineProcess): Promise<Start> {
  const rest = restClient(server);
  const content = { onNewRelationship: requestFor(["JobTitle"]) };
  const { id: formId } = await rest("POST", "/Forms", { name: "Job", content });
  const to = { filter: { status: "Active" } };
  return () => rest("POST", "/Sendings", { kind: "Form", formId, to });
}

async function documentsTo(server: PairlineProcess, count: number): Promise<Start> {
  const rest = restClient(server);
  const handOut = { title: "Report", matching: { by: "name" } };
  const { id } = await rest("POST", "/Sendings/HandOuts", handOut);
  for (const people of inBatches(range(count).map(onboardingValues))) {
    const pdfs = people.map(({ GivenName, Surname }) => {
      const pdf = Buffer.concat([Buffer.from("%PDF-1.4 "), randomBytes(DOCUMENT_BYTES)]);
      return [`${GivenName} ${Surname}.pdf`, pdf] as const;
    });
    const zip = Buffer.from(zipSync(Object.fromEntries(pdfs), { level: 0 }));
    const body = new FormData();
    body.set("file", new File([zip], "reports.zip"));
    await rest("POST", `/Sendings/${id}/Documents`, body);
  }
  return () => rest("PUT", `/Sendings/${id}/Start`, {});
}

async function erasureOf(server: PairlineProcess, count: number): Promise<Start> {
  const rest = restClient(server);
  const relationships = await rest<{ id: string }[]>("GET", "/Relationships");
  const ids = relationships.slice(0, count).map(({ id }) => id);
  return () => rest("POST", "/Sendings/Erasures", { to: { ids } });
}

async function measure(server: PairlineProcess, title: string, people: number, prepare: Prepare) {
  const start = await prepare(server, people);
  const rest = restClient(server);
  const cpuBefore = await whenSteady(() => cpuMilliseconds(server.pid));
  const publish = () => rest("POST", "/RelationshipTemplates/Own", onboardingTemplate());
  const waits = [0];

  const milliseconds = await millisecondsOf(async () => {
    let state = await start();
    while (state.status === "Running") {
      await setTimeout(500);
      waits.push(await millisecondsOf(publish));
      state = await rest<Sending>("GET", `/Sendings/${state.id}`);
    }
    assert.deepEqual([state.status, state.counts.done], ["Completed", people]);
  });

  progress(`${title}: ${figure(milliseconds / 1000)} s`);
  return {
    Sending: title,
    People: figure(people),
    Seconds: figure(milliseconds / 1000),
    "A second": figure((1000 * people) / milliseconds),
    "CPU ms each": figure((cpuMilliseconds(server.pid) - cpuBefore) / people),
    "Slowest other write, ms": figure(Math.max(...waits)),
    "Peak MB so far": figure(megabytes(server.pid, "peak")),
  };
}
