import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { compare } from "./compare";
import { floor } from "./floor";
import { footprint } from "./footprint";
import { importDump } from "./import";
import { invitations } from "./invitations";
import { latency } from "./latency";
import { readOptions } from "./options";
import { replicas } from "./replicas";
import { figure, progress } from "./report";
import { scale } from "./scale";
import { scan } from "./scan";
import { sending } from "./sending";
import { setStage } from "./stage";
import { wallets } from "./wallets";

const sections = {
  compare,
  floor,
  latency,
  scale,
  footprint,
  replicas,
  sending,
  wallets,
  scan,
  invitations,
  import: importDump,
};
const options = readOptions();

// The data can reach gigabytes, so it goes into one folder that is removed even after Ctrl-C.
const scratch = mkdtempSync(path.join(os.tmpdir(), "pairline-bench-"));
process.env.TMPDIR = scratch;
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${figure(os.totalmem() / 2 ** 30)} GiB, ` +
    `${os.type()}, Node ${process.versions.node}; load before the run: ${figure(os.loadavg()[0] ?? NaN)}`,
);
const stage = await setStage(options);
try {
  for (const name of options.sections) {
    progress(`section ${name}`);
    // One section's failure must not cost the others' results.
    await sections[name](stage).catch((error: unknown) => {
      console.error(error);
      process.exitCode = 1;
    });
  }
} finally {
  await stage.close();
}
progress("done");
