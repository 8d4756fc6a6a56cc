import { ensureBrowser } from "./browser.mjs";
import { ensure } from "./ensure.mjs";
import { binOf, run } from "./project.mjs";

await ensure();
await ensureBrowser();
run(process.execPath, [binOf("vitest"), "run"]);
run(process.execPath, [binOf("@playwright/test", "playwright"), "test"]);
