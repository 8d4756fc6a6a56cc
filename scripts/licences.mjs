// The notices of other people's code that the package holds in bundled form.
import fs from "node:fs";
import path from "node:path";
import { inRoot, readJson, root } from "./project.mjs";

/** Writes `THIRD-PARTY-LICENSES.txt` for the packages that these bundled files come from. */
export function writeLicences(folder, bundledFiles) {
  const packages = new Set(
    bundledFiles.flatMap(
      (file) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
    ),
  );
  const notices = [...packages].sort().map(noticeOf);
  fs.writeFileSync(path.resolve(root, folder, "THIRD-PARTY-LICENSES.txt"), notices.join("\n\n"));
}

function noticeOf(folder) {
  const { name, version, license } = readJson(`${folder}/package.json`);
  const texts = fs
    .readdirSync(inRoot(folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map((entry) => fs.readFileSync(inRoot(folder, entry.name), "utf8"));
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** Next does not list what it has bundled, so esbuild follows the pages' imports once more. */
export async function filesOfPages() {
  const { build } = await import("esbuild");
  const framework = ["next", "react", "react-dom", "geist", "tailwindcss"];
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["app/**/*.tsx"],
    external: [...framework, "*.css"],
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: ".next",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  return [...Object.keys(metafile.inputs), ...framework.map((name) => `node_modules/${name}`)];
}
