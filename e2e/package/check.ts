// Installs the package outside the checkout, and runs the main job's browser test against it.
//
//   npm run test:package            from `npm pack`
//   npm run test:package -- git     from a git+file:// URL of the last commit, which builds it anew
import { execFileSync, type StdioOptions } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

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

try {
  const source = process.argv[2] === "git" ? `git+${pathToFileURL(root).href}` : pack();
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source], folder);

  const env = {
    TEST_PAIRLINE_BIN: join(folder, "node_modules/.bin/pairline"),
    PAIRLINE_DEV_PAGES_URL: "",
  };
  npm(["exec", "--no", "--", "playwright", "test", "main-job"], root, env);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
