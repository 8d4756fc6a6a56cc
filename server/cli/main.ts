#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { PairlineError } from "@/protocol/content/errors";
import { program } from "./program";

// Prisma's query compiler and the HTTP client's parser are WebAssembly. Optimising them costs V8
// about 130 MB, which the process never gives back, and more than a second of CPU at every start.
setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
// On a machine with much memory, V8 lets a long list's garbage grow to four times the live heap.
setFlagsFromString("--heap-growing-percent=100");

// A reader may leave early, as `| head` does. That is no reason to fail, nor to stop half-way.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  // A failure that we foresaw is one sentence. Any other needs its stack.
  console.error(error instanceof PairlineError ? error.description : error);
  process.exitCode = 1;
}

// Libraries may still hold timers and sockets. Writing nothing waits for what was written before.
process.stdout.write("", () => process.exit());
