import { ensure } from "./ensure.mjs";

// npm passes SIGTERM only to the shell between us, which dies of it. The server must not stay behind.
if (process.env.npm_lifecycle_event === "start") {
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 100).unref();
}

await ensure();

// In this very process, so that signals reach the server.
process.argv.splice(2, 0, "start");
await import("../dist/pairline.js");
