import { ensure } from "./ensure.mjs";

await ensure();

// In this very process, so that signals reach the server.
process.argv.splice(2, 0, "start");
await import("../dist/pairline.js");
