import { spawnSync } from "node:child_process";
import path from "node:path";
import { buildWallet, walletSources } from "./build-wallet.mjs";
import { writeLicences } from "./licences.mjs";
import { readJson, root } from "./project.mjs";

export const serverSources = [
  "protocol",
  "server",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "scripts/bundle-server.mjs",
  ...walletSources,
];

/**
 * Writes `pairline.js` and its chunks. What the source imports lazily stays in a chunk of its own.
 *
 * Every library is bundled, which starts faster and installs smaller. The exceptions are
 * `dependencies` in package.json: they are native, or read files of their own.
 */
export async function bundleServer(outdir) {
  const { build, stop } = await import("esbuild");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { pairline: "server/cli/main.ts" },
    outdir,
    bundle: true,
    splitting: true,
    external: Object.keys(readJson("package.json").dependencies),
    // Its main file hides its imports from bundlers.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
    // Bundled CommonJS calls `require`, which a module does not have.
    banner: {
      js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
    },
    // For /Monitoring/Version.
    define: {
      "process.env.BUNDLED_AT": JSON.stringify(new Date().toISOString()),
      "process.env.BUNDLED_COMMIT": JSON.stringify(currentCommit()),
    },
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    logLevel: "warning",
  });
  const walletInputs = await buildWallet(path.join(outdir, "wallet"));
  writeLicences(outdir, [...Object.keys(metafile.inputs), ...walletInputs]);
  await stop();
}

function currentCommit() {
  const { stdout } = spawnSync("git", ["rev-parse", "HEAD"], { cwd: root, encoding: "utf8" });
  return stdout?.trim() ?? "";
}
