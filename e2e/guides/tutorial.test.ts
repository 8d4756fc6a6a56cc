import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { useConnectors } from "./support";

const connectors = useConnectors(["org", "person"], { env: { PAIRLINE_SYNC: undefined } });

test("the tutorial's code prints what the tutorial says", async () => {
  const tutorial = await readFile(new URL("../../docs/tutorial.md", import.meta.url), "utf8");
  const blocks = (language) =>
    [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
      ([, code]) => code,
    );

  const cwd = await mkdtemp(join(tmpdir(), "pairline-tutorial-"));
  onTestFinished(() => rm(cwd, { recursive: true }));
  const { org, person } = connectors;
  const env = { PATH: process.env.PATH, ORG: org.url, PERSON: person.url, KEY: org.apiKey };
  const run = async (command, ...args) =>
    (await promisify(execFile)(command, args, { cwd, env })).stdout;

  await writeFile(join(cwd, "ask.mts"), blocks("ts").join(""));
  const printed = [
    await run("bash", "-e", "-o", "pipefail", "-c", blocks("sh").join("")),
    await run(process.execPath, createRequire(import.meta.url).resolve("tsx/cli"), "ask.mts"),
  ];
  expect(printed).toEqual(blocks("text"));
  expect((await readFile(join(cwd, "join.png"))).subarray(1, 4).toString()).toBe("PNG");
});
