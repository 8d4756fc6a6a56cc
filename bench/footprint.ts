import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { startPairline } from "@/e2e/support/pairline-process";
import { type ConsoleClient, signIn } from "./console-client";
import { figure, printTable, spread } from "./report";
import { type Stage, using } from "./stage";
import { millisecondsOf } from "./statistics";
import { megabytes } from "./usage";

const SETTLE_MS = 3000;

/** Start, idle memory and page weight of `pairline start` with all defaults and its own Backbone. */
export function footprint({ options }: Stage): Promise<void> {
  return using(startPairline(), async (server) => {
    const starts: number[] = [];
    while (starts.length < options.runs) {
      await server.kill("SIGTERM");
      starts.push(
        await millisecondsOf(async () => {
          await server.restart();
          assert.equal((await fetch(`${server.url}/health`)).status, 200);
        }),
      );
    }

    const rows = [row("Start to healthy, ms", spread(starts))];
    const idle = () => setTimeout(SETTLE_MS).then(() => megabytes(server.pid, "now"));
    rows.push(row("Idle memory, MB", figure(await idle())));
    if (existsSync(new URL("../.next/BUILD_ID", import.meta.url))) {
      const kilobytes = await firstPageKilobytes(await signIn(server));
      rows.push(row("Idle memory after the first console page, MB", figure(await idle())));
      rows.push(row("JavaScript of the first console page, kB with gzip", figure(kilobytes)));
    } else {
      console.log("\nThe console is not built, so its page was not measured.");
    }
    printTable("Footprint", rows);
  });
}

function row(Measure: string, Result: string) {
  return { Measure, Result };
}

/** Every script that the page names, apart from those that only browsers without modules load. */
async function firstPageKilobytes(tab: ConsoleClient): Promise<number> {
  const html = (await (await tab.get("/")).text()).replace(/<script[^>]* noModule[^>]*>/g, "");
  const scripts = new Set(html.match(/static\/chunks\/[^"\\]+\.js/g));
  assert(scripts.size > 0, "The console's page names no script.");
  let bytes = 0;
  for (const script of scripts)
    bytes += gzipSync(await (await tab.get(`/_next/${script}`)).bytes()).length;
  return bytes / 1000;
}
