import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** CHROMIUM_PATH, else `chromium` from the PATH, else the browser that Playwright installs. */
const executablePath =
  process.env.CHROMIUM_PATH ??
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find((file) => existsSync(file));

export default defineConfig({
  testDir: "e2e/console",
  testMatch: "*.spec.ts",
  outputDir: "test-results",
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  // Patient, so that a busy machine is slow rather than red.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    locale: "en-GB",
    timezoneId: "Europe/Berlin",
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath, args: ["--font-render-hinting=none"] },
  },
});
