import assert from "node:assert/strict";
import { request } from "undici";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import { restParty } from "@/e2e/support/rest-party";
import { parseReference } from "@/protocol/crypto/reference";
import { BareIdentity } from "./bare-identity";
import { signIn } from "./console-client";
import { onboardingTemplate, onboardingValues } from "./content";
import { type Copy, multiply, originalName } from "./multiply";
import { apply } from "./people";
import { figure, printTable, progress, verdict } from "./report";
import { type Stage, using } from "./stage";
import { median, millisecondsOf, percentile, sample } from "./statistics";
import type { Subject } from "./subject";
import { megabytes } from "./usage";
import { connectAll, roundTrip } from "./works";

const FURTHER_TYPES = [
  "MiddleName",
  "BirthName",
  "JobTitle",
  "HonorificPrefix",
  "HonorificSuffix",
  "Pseudonym",
  "DisplayName",
];

/** What daily work costs with many contacts, beside its cost with a tenth of them. */
export async function scale(stage: Stage): Promise<void> {
  const { postgresql } = stage.options;
  await scaleOn(stage, "SQLite");
  if (postgresql) await scaleOn(stage, "PostgreSQL", postgresql);
  else console.log("\nScale was not measured on PostgreSQL, as that needs --postgresql.");
}

function scaleOn(stage: Stage, database: string, postgresql?: string): Promise<void> {
  const { relationships: size, samples } = stage.options;
  return using(stage.pairline({ postgresql }), async ({ servers: [server], subject, location }) => {
    const [original, partner] = [
      await BareIdentity.create(stage.connection),
      await BareIdentity.create(stage.connection),
    ];
    const templateId = await onboardOriginal(subject, original);
    await connectAll(subject, [partner]);

    let copies: Copy[] = [];
    async function measureAt(count: number) {
      await server.kill("SIGTERM");
      copies = copies.concat(await multiply(location, original.address, count - copies.length));
      await server.restart();
      progress(`${database} holds ${figure(count)} Relationships`);
      const timings = new Map<string, number[]>();
      const daily = await dailyWork(server, copies);
      daily["One round trip"] = (index) =>
        roundTrip(subject, [partner], { JobTitle: `${count}, ${index}` });
      for (const [name, work] of Object.entries(daily))
        timings.set(name, await sample(samples, work));
      return timings;
    }

    const tenth = Math.ceil(size / 10);
    const [small, large] = [await measureAt(tenth), await measureAt(size)];
    const rows = [...large].map(([Work, timings]) => {
      const before = median(small.get(Work) ?? []);
      const [growth, p95] = [median(timings) / before, percentile(timings, 0.95)];
      return {
        Work,
        [`Median ms at ${figure(tenth)}`]: figure(before),
        "Median ms": figure(median(timings)),
        Growth: figure(growth),
        "p95 ms": figure(p95),
        Targets: `${verdict("1.5 times", growth <= 1.5)}; ${verdict("50 ms", p95 < 50)}`,
      };
    });
    printTable(
      `${database} with ${figure(size)} Relationships and ${figure(size * 10)} Attributes`,
      rows,
    );
    printTable(
      `Reading everything from ${database}`,
      await readEverything(server, templateId, size),
    );
  });
}

async function onboardOriginal(subject: Subject, person: BareIdentity): Promise<string> {
  const reference = await subject.publish(onboardingTemplate());
  const application = await apply(person, reference, { ...onboardingValues(0), ...originalName });
  await subject.sync();
  await subject.accept(application.relationshipId);
  await application.takeAcceptance();
  await roundTrip(
    subject,
    [person],
    Object.fromEntries(FURTHER_TYPES.map((type) => [type, "Some text"])),
  );
  return parseReference(reference).id;
}

/** Each call is about another contact, and checks that the answer holds what was asked for. */
async function dailyWork(
  server: PairlineProcess,
  copies: Copy[],
): Promise<Record<string, (index: number) => unknown>> {
  const [tab, api] = [await signIn(server), await restParty(server)];
  const about = (work: (copy: Copy) => unknown) => () =>
    work(
      copies[Math.floor(Math.random() * copies.length)] ?? assert.fail("There are no contacts."),
    );
  return {
    "First page of contacts": () => tab.query("contacts.list", {}, '"Active"'),
    "Contacts filtered by status": () =>
      tab.query("contacts.list", { status: "Pending" }, '"needsDecision":true'),
    "Attributes filtered by peer (REST)": about(async ({ peer }) => {
      assert.equal((await api.attributes<unknown[]>({ query: { peer } })).length, 10);
    }),
    "Search by surname": about(({ surname }) =>
      tab.query("search.find", { text: surname }, surname),
    ),
    "One contact": about(({ relationshipId, surname }) =>
      tab.query("contacts.get", { id: relationshipId }, surname),
    ),
  };
}

async function readEverything(server: PairlineProcess, templateId: string, size: number) {
  const tab = await signIn(server);
  const list = async (name: string) =>
    (
      await request(`${server.url}/api/core/v1/${name}`, {
        headers: { "x-api-key": server.apiKey },
      })
    ).body;
  const readings = [
    {
      name: "All Relationships (REST)",
      open: () => list("Relationships"),
      mark: '"peerIdentity"',
      least: size,
    },
    {
      name: "All Attributes (REST)",
      open: () => list("Attributes"),
      mark: '"sourceReference"',
      least: size * 10,
    },
    {
      name: "All Responses as CSV",
      open: () => tab.get(`/console-api/responses.csv?template=${templateId}`),
      mark: "did:e:",
      least: size,
    },
  ];

  const rows = [];
  for (const { name, open, mark, least } of readings) {
    const milliseconds = await millisecondsOf(async () =>
      assert((await countIn(await open(), mark)) >= least, `${name}: rows are missing.`),
    );
    const peak = megabytes(server.pid, "peak");
    rows.push({
      Work: name,
      Seconds: figure(milliseconds / 1000),
      "Peak MB so far": figure(peak),
      Target: verdict("under 400 MB", peak < 400),
    });
  }
  return rows;
}

async function countIn(stream: AsyncIterable<Buffer>, mark: string): Promise<number> {
  let [count, rest] = [0, ""];
  for await (const chunk of stream) {
    const text = rest + chunk.toString("latin1");
    count += text.split(mark).length - 1;
    rest = text.slice(1 - mark.length);
  }
  return count;
}
