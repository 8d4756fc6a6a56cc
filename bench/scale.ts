import assert from "node:assert/strict";
import path from "node:path";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { parseReference } from "@/protocol/crypto/reference";
import { BareIdentity } from "./bare-identity";
import { signIn } from "./console-client";
import { onboardingTemplate, onboardingValues } from "./content";
import { onBackboneOf, withPrepared } from "./kept";
import { type Copy, multiply, originalName } from "./multiply";
import { apply } from "./people";
import { figure, printTable, progress } from "./report";
import type { Stage } from "./stage";
import { median, percentile, sample } from "./statistics";
import { connectorSubject } from "./subject";
import { megabytes } from "./usage";

interface Facts {
  templateId: string;
  groupId: string;
  /** Some contacts, from all over the tables. */
  copies: Copy[];
}

/** What the console's pages cost with many contacts, beside their cost with a tenth of them. */
export async function scale(stage: Stage): Promise<void> {
  const { relationships: size, samples } = stage.options;
  const tenth = Math.ceil(size / 10);

  async function measure(server: PairlineProcess, facts: Facts) {
    const timings = new Map<string, number[]>();
    for (const [name, work] of Object.entries(await dailyWork(server, facts)))
      timings.set(name, await sample(samples, work));
    progress(`Peak memory: ${figure(megabytes(server.pid, "peak"))} MB`);
    return timings;
  }
  const measureAt = (count: number) =>
    withPrepared(stage, `scale-${count}`, (server) => fill(server, count), measure);

  const [small, large] = [await measureAt(tenth), await measureAt(size)];
  if (!small || !large) return;
  const rows = [...large].map(([Work, timings]) => {
    const before = median(small.get(Work) ?? []);
    return {
      Work,
      [`Median ms at ${figure(tenth)}`]: figure(before),
      "Median ms": figure(median(timings)),
      Growth: figure(median(timings) / before),
      "p95 ms": figure(percentile(timings, 0.95)),
    };
  });
  printTable(`SQLite with ${figure(size)} Relationships`, rows);
}

async function fill(server: PairlineProcess, count: number): Promise<Facts> {
  const subject = connectorSubject([await restParty(server)]);
  const reference = await subject.publish({ ...onboardingTemplate(), autoAccept: true });
  const original = await onBackboneOf(server, async (connection) => {
    const person = await BareIdentity.create(connection);
    await apply(person, reference, { ...onboardingValues(0), ...originalName });
    return person.address;
  });
  await subject.sync();
  await (await signIn(server)).untilIndexed();

  await server.kill("SIGTERM");
  const copies = await multiply(path.join(server.dataDir, "pairline.db"), original, count);
  await server.restart();
  progress(`The store holds ${figure(count)} Relationships`);

  const tab = await signIn(server);
  const { id: groupId } = await tab.call<{ id: string }>("groups.create", { name: "Some" });
  await tab.call("groups.changeMembers", {
    id: groupId,
    add: { filter: { search: copies[0]?.givenName } },
  });
  return { templateId: parseReference(reference).id, groupId, copies };
}

/** Each call about a contact is about another one, and checks that its answer holds them. */
async function dailyWork(
  server: PairlineProcess,
  { copies, groupId, templateId }: Facts,
): Promise<Record<string, (index: number) => unknown>> {
  const [tab, api] = [await signIn(server), await restParty(server)];
  let turn = 0;
  const about = (work: (copy: Copy) => unknown) => () =>
    work(copies[turn++ % copies.length] ?? assert.fail("There are no contacts."));
  const list = (input: object, expected = "did:e:") => tab.query("contacts.list", input, expected);

  return {
    "First page of contacts": () => list({}),
    "Contacts by status": () => list({ status: "Pending" }, '"Pending"'),
    "Contacts of a group": () => list({ groupId }),
    "Contacts by surname": about(({ surname }) => list({ search: surname }, surname)),
    "Contacts by a common first name": about(({ givenName }) =>
      list({ search: givenName }, givenName),
    ),
    "Contacts by full name": about(({ givenName, surname }) =>
      list({ search: `${givenName} ${surname}` }, surname),
    ),
    "Search everywhere": about(({ surname }) =>
      tab.query("search.find", { text: surname }, surname),
    ),
    "One contact": about(({ relationshipId, surname }) =>
      tab.query("contacts.get", { id: relationshipId }, surname),
    ),
    "Responses to a code": () => tab.query("responses.list", { templateId }, "did:e:"),
    Activity: () => tab.query("events.list", {}, "did:e:"),
    "Attributes by peer (REST)": about(async ({ peer }) => {
      assert.equal((await api.attributes<unknown[]>({ query: { peer } })).length, 3);
    }),
  };
}
