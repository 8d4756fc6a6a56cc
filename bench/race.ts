import { figure, progress, spread } from "./report";
import { type Contender, type Stage, using } from "./stage";
import { median, millisecondsOf, range } from "./statistics";
import { cpuMilliseconds, megabytes, whenSteady } from "./usage";
import type { Work } from "./works";

/** Times are per unit of work. */
export interface Run {
  wallMs: number;
  cpuMs: number;
  /** What background work has used after the last answer, until the process was idle again. */
  laterCpuMs: number;
  backboneCpuMs: number;
  cryptoMs: number;
  peakMegabytes: number;
}

export type Field = Record<string, () => Promise<Contender>>;

/** Runs the work with a fresh start of each contender, in an order that alternates. */
export async function race(
  stage: Stage,
  work: Work,
  field: Field,
  runs: number,
): Promise<Map<string, Run[]>> {
  const results = new Map(Object.keys(field).map((name) => [name, [] as Run[]]));
  for (const round of range(runs)) {
    const entries = Object.entries(field);
    for (const [name, start] of round % 2 ? entries.reverse() : entries) {
      const run = await using(start(), (contender) => measure(stage, work, contender));
      results.get(name)?.push(run);
      progress(`${work.title}, ${name}: ${figure(1000 / run.wallMs)} a second`);
    }
  }
  return results;
}

async function measure(
  stage: Stage,
  work: Work,
  { subject, pids, cryptoMs }: Contender,
): Promise<Run> {
  const prepared = await work.prepare(subject, stage.crowd);
  const meters = () => ({
    cpu: pids.reduce((sum, pid) => sum + cpuMilliseconds(pid), 0),
    backbone: cpuMilliseconds(stage.backbone.pid),
    crypto: cryptoMs?.() ?? NaN,
  });

  const before = meters();
  const wall = await millisecondsOf(() => prepared.run());
  const after = meters();
  const atRest = await whenSteady(() => meters().cpu);
  const peakMegabytes = Math.max(...pids.map((pid) => megabytes(pid, "peak")));
  await prepared.verify();

  const perUnit = (meter: keyof typeof after) => (after[meter] - before[meter]) / work.units;
  return {
    wallMs: wall / work.units,
    cpuMs: perUnit("cpu"),
    laterCpuMs: (atRest - after.cpu) / work.units,
    backboneCpuMs: perUnit("backbone"),
    cryptoMs: perUnit("crypto"),
    peakMegabytes,
  };
}

export function medianOf(runs: Run[] | undefined, field: keyof Run): number {
  return median(runs?.map((run) => run[field]) ?? []);
}

export function resultRow(work: Work, name: string, runs: Run[]) {
  return {
    Work: `${work.title} (${figure(work.units)})`,
    Connector: name,
    "A second": spread(runs.map(({ wallMs }) => 1000 / wallMs)),
    "CPU ms each": figure(medianOf(runs, "cpuMs")),
    "CPU ms afterwards": figure(medianOf(runs, "laterCpuMs")),
    "Backbone CPU ms each": figure(medianOf(runs, "backboneCpuMs")),
    "Peak MB": figure(medianOf(runs, "peakMegabytes")),
  };
}
