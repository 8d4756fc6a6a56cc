import fs from "node:fs";
import path from "node:path";
import { inRoot, readJson, root } from "./project.mjs";

export const serverSources = [
  "protocol",
  "server",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "scripts/bundle-server.mjs",
  "scripts/fast-spread.mjs",
];

/**
 * Node spends more time finding the hundreds of files of these packages than running them, so they
 * go into the bundle. The others are native, read files of their own, or are loaded only on demand.
 */
const inlined = [
  "@hono/node-server",
  "@nmshd/iql",
  "@prisma/adapter-libsql",
  "@trpc/server",
  "commander",
  "csv-stringify",
  "hono",
  "ibantools",
  "ipaddr.js",
  "lru-cache",
  "otpauth",
  "pino",
  "prom-client",
  "qrcode",
  "standardwebhooks",
  "undici",
  "zod",
];

/** Writes `pairline.js` and its chunks. What the source imports lazily stays in a chunk of its own. */
export async function bundleServer(outdir) {
  const { build, stop } = await import("esbuild");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { pairline: "server/cli/main.ts" },
    outdir,
    bundle: true,
    splitting: true,
    external: Object.keys(readJson("package.json").dependencies).filter(
      (name) => !inlined.includes(name),
    ),
    // Inlined CommonJS calls `require`, which a module does not have.
    banner: {
      js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
    },
    platform: "node",
    target: "node20",
    format: "esm",
    metafile: true,
    logLevel: "warning",
  });
  await stop();

  const { withFastSpread } = await import("./fast-spread.mjs");
  for (const file of Object.keys(metafile.outputs).map((name) => path.resolve(root, name)))
    fs.writeFileSync(file, withFastSpread(fs.readFileSync(file, "utf8")));
  fs.writeFileSync(
    path.resolve(root, outdir, "THIRD-PARTY-LICENSES.txt"),
    licences(Object.keys(metafile.inputs)),
  );
}

function licences(inputs) {
  const packages = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  return [...packages]
    .map((folder) => {
      const { name, version, license } = readJson(`${folder}/package.json`);
      const file = fs.readdirSync(inRoot(folder)).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(inRoot(folder, file), "utf8") : ""}`;
    })
    .join("\n\n");
}
