// Preloaded into each Pairline process by --profile, as NODE_OPTIONS may not hold --cpu-prof.
import { mkdirSync, writeFileSync } from "node:fs";
import { Session } from "node:inspector";
import path from "node:path";

const folder = new URL(import.meta.url).searchParams.get("folder");
const session = new Session();
session.connect();
session.post("Profiler.enable");
session.post("Profiler.start");

process.on("exit", () => {
  session.post("Profiler.stop", (error, { profile }) => {
    if (error) throw error;
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      path.join(folder, `${Date.now()}-${process.pid}.cpuprofile`),
      JSON.stringify(profile),
    );
  });
});
