import { root } from "./project.mjs";

export const serverSources = [
  "server",
  "package.json",
  "tsconfig.json",
  "scripts/bundle-server.mjs",
];

/** Writes `pairline.js` and its chunks. What the source imports lazily stays in a chunk of its own. */
export async function bundleServer(outdir) {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: { pairline: "server/cli/main.ts" },
    outdir,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    target: "node20",
    format: "esm",
    logLevel: "warning",
  });
}
