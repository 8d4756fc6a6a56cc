import { setTimeout } from "node:timers/promises";
import type { PairlineProcess } from "@/e2e/support/pairline-process";
import {
  address,
  birthDate,
  givenName,
  people,
  surname,
} from "@/server/features/invitations/forms.fixture";
import type { InvitationList } from "@/server/features/invitations/objects";
import { figure, printTable, progress } from "./report";
import { type Stage, unlimited, using } from "./stage";
import { cpuMilliseconds, megabytes } from "./usage";

const form = { title: "Your details", items: [givenName, surname, birthDate, address] };

/** From the upload to the last byte of the PDF, for a list and for a tenth of it. */
export async function invitations(stage: Stage): Promise<void> {
  const { invitations: count } = stage.options;
  const run = (size: number) =>
    using(stage.office(unlimited), ({ servers: [server] }) => measure(server, size));
  const small = await run(Math.ceil(count / 10));
  const large = await run(count);

  printTable(
    `Invitations with their letters, on ${stage.officeDatabase}`,
    [small, large].map((run) => ({
      Invitations: figure(run.count),
      "Upload (s)": figure(run.upload),
      "Codes (s)": figure(run.codes),
      "PDF (s)": figure(run.pdf),
      "In all (s)": figure(run.total),
      "Each (ms)": figure((1000 * run.total) / run.count),
      "CPU (s)": figure(run.cpu),
      "PDF (MB)": figure(run.bytes / 1e6),
      "Peak memory (MB)": figure(run.peak),
    })),
  );
}

async function measure(pairline: PairlineProcess, count: number) {
  progress(`${figure(count)} invitations`);
  const call = async (path: string, body?: FormData) => {
    const request = {
      method: body ? "POST" : "GET",
      body,
      headers: { "X-API-KEY": pairline.apiKey },
    };
    const response = await fetch(`${pairline.url}/api/core/v1/InvitationLists${path}`, request);
    if (!response.ok)
      throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  };
  const listIn = async (response: Response) =>
    ((await response.json()) as { result: InvitationList }).result;

  const body = new FormData();
  body.set("file", new File([people(count)], "people.csv"));
  body.set("options", JSON.stringify({ form, reference: "ID" }));
  const cpuBefore = cpuMilliseconds(pairline.pid);
  const lap = stopwatch();

  let list = await listIn(await call("", body));
  const upload = lap();
  while (list.status === "Running")
    list = await listIn(await setTimeout(500).then(() => call(`/${list.id}`)));
  const codes = lap();
  const letters = Buffer.from(await (await call(`/${list.id}/Letters`)).arrayBuffer());
  const pdf = lap();

  if (list.counts.Invited !== count || !letters.includes(`/Count ${count}\n`)) {
    throw new Error(`Not every row got a code and a page: ${JSON.stringify(list.counts)}`);
  }
  const cpu = (cpuMilliseconds(pairline.pid) - cpuBefore) / 1000;
  return {
    count,
    upload,
    codes,
    pdf,
    total: upload + codes + pdf,
    cpu,
    bytes: letters.length,
    peak: megabytes(pairline.pid, "peak"),
  };
}

/** Gives the seconds since it was last asked. */
function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const since = last;
    last = performance.now();
    return (last - since) / 1000;
  };
}
