// Installs the package outside the checkout, and runs the main job's browser test against it.
//
//   npm run test:package            from `npm pack`
//   npm run test:package -- git     from a git+file:// URL of the last commit, which builds it anew
import assert from "node:assert/strict";
import { execFileSync, type StdioOptions } from "node:child_process";
import {
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const MAX_MEGABYTES = 450;
const root = resolve(import.meta.dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "pairline-package-"));

function npm(args: string[], cwd: string, env = {}, stdio: StdioOptions = "inherit") {
  return execFileSync("npm", args, {
    cwd,
    env: { ...process.env, ...env },
    stdio,
    encoding: "utf8",
  });
}

function pack(): string {
  const output = npm(["pack", "--loglevel=warn", "--pack-destination", folder], root, {}, [
    "ignore",
    "pipe",
    "inherit",
  ]);
  return join(folder, output.trim().split("\n").at(-1) ?? "");
}

function assertHoldsOnlyWhatRuns(modules: string): void {
  const bytes = readdirSync(modules, { recursive: true, encoding: "utf8" })
    .map((file) => lstatSync(join(modules, file)).size)
    .reduce((sum, size) => sum + size, 0);
  const megabytes = Math.round(bytes / 1e6);
  console.log(`The installed package takes ${megabytes} MB.`);
  assert(megabytes < MAX_MEGABYTES, `An installation may take at most ${MAX_MEGABYTES} MB.`);

  for (const tool of ["prisma", "typescript", "@playwright/test"])
    assert(!existsSync(join(modules, tool)), `${tool} is only needed to build.`);

  const notices = (of: string) =>
    readFileSync(join(modules, "pairline", of, "THIRD-PARTY-LICENSES.txt"), "utf8");
  assert.match(notices("dist"), /^@prisma\/client /m);
  assert.match(notices(".next"), /^lucide-react /m);
}

try {
  const source = process.argv[2] === "git" ? `git+${pathToFileURL(root).href}` : pack();
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source], folder);
  assertHoldsOnlyWhatRuns(join(folder, "node_modules"));

  const env = {
    TEST_PAIRLINE_BIN: join(folder, "node_modules/.bin/pairline"),
    PAIRLINE_DEV_PAGES_URL: "",
  };
  npm(["exec", "--no", "--", "playwright", "test", "main-job"], root, env);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
