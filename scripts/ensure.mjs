// Installs, generates and builds whatever is missing or older than its sources.
import fs from "node:fs";
import { bundleServer, serverSources } from "./bundle-server.mjs";
import { filesOfPages, writeLicences } from "./licences.mjs";
import { binOf, fingerprint, inRoot, readJson, root, run } from "./project.mjs";

/** In the order in which they depend on each other. Each output keeps its sources' fingerprint. */
const steps = {
  database: {
    doing: "Generating the database clients",
    sources: ["prisma/models", "prisma/migrations", "scripts/generate-db.mjs", "package-lock.json"],
    output: "server/db/generated",
    make: () => run(process.execPath, ["scripts/generate-db.mjs"]),
  },
  server: {
    doing: "Building the server",
    sources: serverSources,
    output: "dist",
    async make() {
      fs.rmSync(inRoot("dist"), { recursive: true, force: true });
      await bundleServer("dist");
    },
  },
  pages: {
    doing: "Building the console, which takes a minute or two",
    sources: [
      "app",
      "components",
      "protocol",
      "wallet",
      "instrumentation-client.ts",
      "next.config.mjs",
      "postcss.config.mjs",
      "package-lock.json",
    ],
    output: ".next",
    // Turbopack's build links into node_modules, and so breaks once the package is installed elsewhere.
    async make() {
      run(process.execPath, [binOf("next"), "build", "--webpack"], {
        env: { NODE_ENV: "production" },
        stdio: progress,
      });
      writeLicences(".next", await filesOfPages());
    },
  },
};

/** Progress goes to standard error, so that `npm pack` prints only the name of its file. */
const progress = ["inherit", 2, 2];

export async function ensure(names = Object.keys(steps)) {
  if (!isInstalled()) install();

  for (const { doing, sources, output, make } of names.map((name) => steps[name])) {
    const stamp = inRoot(output, ".fingerprint");
    const current = fingerprint(sources);
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current) continue;

    console.error(`${doing} …`);
    fs.rmSync(stamp, { force: true });
    await make();
    fs.writeFileSync(stamp, current);
  }
}

/** npm writes down what it has installed, whoever ran it. */
function isInstalled() {
  const record = "node_modules/.package-lock.json";
  if (!fs.existsSync(inRoot(record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([folder, { version, optional, devOptional }]) =>
      !folder || optional || devOptional || installed[folder]?.version === version,
  );
}

function install() {
  console.error("Installing the packages …");
  // No package needs its install script. The other flags undo what an outer npm may pass down.
  const flags = [
    "--ignore-scripts",
    "--no-save",
    "--include=dev",
    "--global=false",
    "--dry-run=false",
  ];
  const options = {
    stdio: progress,
    shell: process.platform === "win32",
    env: { npm_config_prefix: root },
  };
  run("npm", ["install", ...flags], options);
}
