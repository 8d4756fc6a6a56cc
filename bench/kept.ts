import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { credentials, type PairlineProcess, startPairline } from "@/e2e/support/pairline-process";
import { connectToBackbone } from "@/server/network/backbone-http";
import { type Stage, unlimited, using } from "./stage";

/**
 * Runs `measure` on a Pairline with its own Backbone, whose SQLite data `prepare` has filled. With
 * `--keep`, that data stays, and a later run begins with it.
 */
export async function withPrepared<Facts, T>(
  { options, profiling }: Stage,
  name: string,
  prepare: (server: PairlineProcess) => Promise<Facts>,
  measure: (server: PairlineProcess, facts: Facts) => Promise<T>,
): Promise<T | undefined> {
  const folder = path.resolve(options.keep ?? mkdtempSync(path.join(tmpdir(), "data-")), name);
  const factsFile = path.join(folder, "prepared.json");
  const start = () =>
    startPairline({ env: { ...unlimited, PAIRLINE_DATA_DIR: folder, NODE_OPTIONS: profiling } });

  if (!existsSync(factsFile)) {
    rmSync(folder, { recursive: true, force: true });
    writeFileSync(factsFile, JSON.stringify(await using(start(), prepare)));
  }
  if (options.prepareOnly) return undefined;
  const facts = JSON.parse(readFileSync(factsFile, "utf8")) as Facts;
  return using(start(), (server) => measure(server, facts));
}

/** Runs `work` with a connection to a server's embedded Backbone. */
export async function onBackboneOf<T>(
  { backboneUrl }: PairlineProcess,
  work: (connection: ReturnType<typeof connectToBackbone>) => Promise<T>,
): Promise<T> {
  const connection = connectToBackbone({ baseUrl: backboneUrl, ...credentials });
  return work(connection).finally(() => connection.close());
}
