// Builds the wallet's web app, which the embedded Backbone serves under /wallet/.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { inRoot, root } from "./project.mjs";

export const walletSources = [
  "wallet",
  "components/content",
  "components/i18n",
  "components/request-form",
  "components/ui",
  "scripts/build-wallet.mjs",
];

const browsers = ["chrome111", "firefox128", "safari16.4"];

/** Writes the app into `outdir`, and returns the files that went into it. */
export async function buildWallet(outdir) {
  const { build } = await import("esbuild");
  const folder = path.resolve(root, outdir);
  const urlOf = (file) =>
    `/wallet/${path.relative(folder, inRoot(file)).replaceAll(path.sep, "/")}`;
  const shared = { absWorkingDir: root, bundle: true, minify: true, target: browsers };
  fs.cpSync(inRoot("wallet/public"), folder, { recursive: true });

  const { metafile } = await build({
    ...shared,
    entryPoints: [
      "wallet/device/main.tsx",
      "wallet/device/early-look.ts",
      "wallet/device/styles.css",
    ],
    outdir: path.join(folder, "assets"),
    entryNames: "[name]-[hash]",
    format: "esm",
    splitting: true,
    charset: "utf8",
    // The same components as in the console, at a tenth of React's size.
    alias: { react: "preact/compat", "react-dom": "preact/compat" },
    // The content security policy forbids `eval`, which zod would try as soon as it makes a schema.
    banner: { js: "globalThis.__zod_globalConfig??={jitless:true};" },
    plugins: [tailwind, shakeableZod],
    metafile: true,
    logLevel: "error",
  });

  const outputs = Object.keys(metafile.outputs);
  const outputOf = (name) =>
    outputs.find((file) => metafile.outputs[file].entryPoint?.endsWith(name));
  const [script, ...chunks] = withStaticImports(metafile, outputOf("device/main.tsx"));
  const tags = [
    `<script type="module" async src="${urlOf(outputOf("early-look.ts"))}"></script>`,
    `<link rel="stylesheet" href="${urlOf(outputOf("styles.css"))}" />`,
    `<script type="module" src="${urlOf(script)}"></script>`,
    ...chunks.map((chunk) => `<link rel="modulepreload" href="${urlOf(chunk)}" />`),
  ];
  const pageFile = path.join(folder, "index.html");
  const page = fs.readFileSync(pageFile, "utf8").replace("<!-- assets -->", tags.join("\n    "));
  fs.writeFileSync(pageFile, page);

  const files = [...outputs.map(urlOf), "/wallet/icon.svg"];
  const version = createHash("sha256")
    .update(page + files.join())
    .digest("hex")
    .slice(0, 16);
  await build({
    ...shared,
    entryPoints: ["wallet/device/service-worker.ts"],
    outfile: path.join(folder, "sw.js"),
    define: { BUILD: JSON.stringify({ version, files }) },
  });

  for (const file of outputs) compress(inRoot(file));
  return Object.keys(metafile.inputs);
}

function withStaticImports(metafile, entry) {
  const files = new Set([entry]);
  for (const file of files)
    for (const { kind, path: imported } of metafile.outputs[file].imports)
      if (kind === "import-statement") files.add(imported);
  return [...files];
}

function compress(file) {
  const content = fs.readFileSync(file);
  const params = { [constants.BROTLI_PARAM_QUALITY]: 10 };
  fs.writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
  fs.writeFileSync(`${file}.br`, brotliCompressSync(content, { params }));
}

const tailwind = {
  name: "tailwind",
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async ({ path: from }) => {
      const { default: postcss } = await import("postcss");
      const { default: plugin } = await import("@tailwindcss/postcss");
      // `optimize` also rewrites `light-dark()` for the browsers that lack it.
      const { css } = await postcss(plugin({ optimize: true })).process(fs.readFileSync(from), {
        from,
      });
      return { contents: css, loader: "css" };
    });
  },
};

/** esbuild leaves out the unused parts of a namespace import, but not of zod's re-exported `z`. */
const shakeableZod = {
  name: "shakeable-zod",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path: file }) => ({
      contents: fs
        .readFileSync(file, "utf8")
        .replace('import { z } from "zod"', 'import * as z from "zod"'),
      loader: "ts",
    }));
  },
};
