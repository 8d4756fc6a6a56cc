// What the scripts share. It imports no package, because it also runs before any is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

export const root = path.dirname(import.meta.dirname);

export const inRoot = (...parts) => path.join(root, ...parts);

export const readJson = (file) => JSON.parse(fs.readFileSync(inRoot(file), "utf8"));

/** The file behind a package's command, to be run with Node on any system. */
export function binOf(name, command = name) {
  const { bin } = readJson(`node_modules/${name}/package.json`);
  return inRoot("node_modules", name, bin[command] ?? bin);
}

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...options.env };
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    ...options,
    env,
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** A hash of these files and folders, without their tests. */
export function fingerprint(sources) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesIn).sort()) {
    if (/\.test\.tsx?$/.test(file)) continue;
    hash.update(`${file}\0`).update(fs.readFileSync(inRoot(file)));
  }
  return hash.digest("hex").slice(0, 16);
}

function filesIn(source) {
  const stats = fs.statSync(inRoot(source), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [source] : [];
  return fs.readdirSync(inRoot(source)).flatMap((name) => filesIn(path.join(source, name)));
}
