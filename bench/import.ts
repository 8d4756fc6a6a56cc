import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { credentials, runPairline } from "@/e2e/support/pairline-process";
import { merged, sampleConnector, writeDump } from "@/server/features/import/testing/sample-dump";
import { figure, printTable, progress } from "./report";
import type { Stage } from "./stage";

const BATCH = 1000;

/** Has the command print its own CPU time and peak resident memory when it ends. */
const reportUsage = `--import=data:text/javascript,process.on('exit',()=>console.log('usage',JSON.stringify(process.resourceUsage())))`;

/** Imports an official Connector's dump of sample data into SQLite. Each contact has eight documents. */
export async function importDump({ options, backbone, connection }: Stage): Promise<void> {
  const { imported: contacts } = options;
  const cwd = await mkdtemp(join(tmpdir(), "import-"));
  const sample = await sampleConnector(connection);
  const dump = join(cwd, "dump");
  writeDump(dump, sample.account);
  for (let first = 1; first <= contacts; first += BATCH) {
    const length = Math.min(BATCH, contacts - first + 1);
    const batch = Array.from({ length }, (_, index) => sample.contact(first + index));
    writeDump(dump, merged(batch), { append: true });
  }
  progress("the dump is written");

  const env = {
    PAIRLINE_BACKBONE_URL: backbone.backboneUrl,
    PAIRLINE_BACKBONE_CLIENT_ID: credentials.clientId,
    PAIRLINE_BACKBONE_CLIENT_SECRET: credentials.clientSecret,
    NODE_OPTIONS: reportUsage,
  };
  const started = performance.now();
  const { code, output } = await runPairline(["import", "--from", dump], { cwd, env });
  const seconds = (performance.now() - started) / 1000;
  if (code !== 0 || !output.includes(`${contacts.toLocaleString("en")}  Relationships`))
    throw new Error(output);

  const usage = JSON.parse(/^usage (.*)$/m.exec(output)?.[1] ?? "") as NodeJS.ResourceUsage;
  printTable("Import into SQLite", [
    {
      Relationships: figure(contacts),
      Documents: /of ([\d,]+) documents/.exec(output)?.[1] ?? "",
      Seconds: figure(seconds),
      "CPU seconds": figure((usage.userCPUTime + usage.systemCPUTime) / 1e6),
      "Peak memory, MB": figure((usage.maxRSS * 1024) / 1e6),
    },
  ]);
  await rm(cwd, { recursive: true });
}
