import { startRelay } from "@/server/testing/relay";

// The relay has a process of its own, because the benchmark's work would delay its timers.
const [url = "", delayMs] = process.argv.slice(2);
process.on("disconnect", () => process.exit());
process.send?.((await startRelay(new URL(url), Number(delayMs))).host);
