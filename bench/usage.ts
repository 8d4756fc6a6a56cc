import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

// What a process has used, from Linux's /proc. Elsewhere these are NaN, and print as n/a.

const MS_PER_TICK = 10;

function procFile(pid: number, name: string): string {
  return process.platform === "linux" ? readFileSync(`/proc/${pid}/${name}`, "utf8") : "";
}

/** User and system time of all its threads. */
export function cpuMilliseconds(pid: number): number {
  const fields = procFile(pid, "stat")
    .replace(/^.*\) /, "")
    .split(" ");
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
}

/** More than the three seconds that the projections may wait after a burst. */
const STEADY_READINGS = 19;
const STEADY_RISE_MS = 150;
/** A minute. A process that is being profiled never comes to rest. */
const MAX_READINGS = 300;

/** The CPU time, once it has all but stopped rising. */
export async function whenSteady(cpuMs: () => number): Promise<number> {
  const readings = [cpuMs()];
  const riseLately = () => (readings.at(-1) ?? 0) - (readings.at(-STEADY_READINGS) ?? -Infinity);
  while (riseLately() > STEADY_RISE_MS && readings.length < MAX_READINGS)
    readings.push(await setTimeout(200).then(cpuMs));
  return cpuMs();
}

export function megabytes(pid: number, which: "now" | "peak"): number {
  const field = which === "now" ? /VmRSS:\s+(\d+)/ : /VmHWM:\s+(\d+)/;
  return (Number(field.exec(procFile(pid, "status"))?.[1]) * 1024) / 1e6;
}
