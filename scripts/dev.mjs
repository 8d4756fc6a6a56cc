// Runs the server from source, restarting it on changes, with `next dev` behind it for the pages.
// With PAIRLINE_DEV_PAGES_URL set, it uses the `next dev` that runs there, so several can share one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ensure } from "./ensure.mjs";
import { binOf, root } from "./project.mjs";

await ensure(["database"]);

const pagesPort = String(Number(process.env.PORT ?? 3000) + 2);
const sharedPages = process.env.PAIRLINE_DEV_PAGES_URL;
const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: "1",
  PAIRLINE_DEV_PAGES_URL: sharedPages ?? `http://127.0.0.1:${pagesPort}`,
};

const commands = [
  [
    binOf("tsx"),
    "watch",
    "--clear-screen=false",
    "server/cli/main.ts",
    "start",
    ...process.argv.slice(2),
  ],
];
if (!sharedPages)
  commands.push([binOf("next"), "dev", "--hostname", "127.0.0.1", "--port", pagesPort]);
const children = commands.map((args) =>
  spawn(process.execPath, args, { cwd: root, env, stdio: "inherit" }),
);

await Promise.race([
  ...children.map((child) => once(child, "exit")),
  once(process, "SIGINT"),
  once(process, "SIGTERM"),
]);
for (const child of children) child.kill();
