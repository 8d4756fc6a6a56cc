import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import config from "../../playwright.config";
import { startPairline } from "../support/pairline-process";
import { signIn } from "./client";
import { fixedPages, openSettled } from "./pages";
import { schoolSettings, seedSchool } from "./practice-school";

// Photographs every page, empty and with practice data, wide and narrow:
// npx tsx e2e/console/screenshots.ts [--out folder] [--only pattern] [--locale de] [--dark]
// With --readme, it renews the three pictures in docs/images instead.

const { values: options } = parseArgs({
  options: {
    out: { type: "string", default: "test-results/screenshots" },
    only: { type: "string", default: "" },
    locale: { type: "string", default: "en-GB" },
    dark: { type: "boolean", default: false },
    readme: { type: "boolean", default: false },
  },
});

const viewports = { wide: { width: 1360, height: 860 }, narrow: { width: 390, height: 844 } };

const pairline = await startPairline(schoolSettings);
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const { api, cookie } = await signIn(pairline.url, "admin", pairline.adminPassword);
  const context = await browser.newContext({
    baseURL: pairline.url,
    locale: options.locale,
    timezoneId: "Europe/Berlin",
    colorScheme: options.dark ? "dark" : "light",
    reducedMotion: "reduce",
    deviceScaleFactor: options.readme ? 1.5 : 1,
  });
  await context.addCookies([cookie]);
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();

  async function photograph(state: string, pages: Record<string, string>) {
    for (const [name, path] of Object.entries(pages)) {
      if (!new RegExp(options.only).test(`${state}-${name}`)) continue;
      await openSettled(page, path);
      for (const [width, viewport] of Object.entries(viewports)) {
        await page.setViewportSize(viewport);
        await page.screenshot({
          path: join(options.out, `${state}-${name}-${width}.png`),
          fullPage: true,
        });
      }
    }
  }

  if (options.readme) {
    const { form = "", contact = "", responses = "" } = await seedSchool(pairline, api);
    await page.setViewportSize(viewports.wide);
    for (const [name, path] of Object.entries({ builder: form, contact, responses })) {
      await openSettled(page, path);
      await page.screenshot({ path: `docs/images/${name}.png` });
    }
  } else {
    await photograph("empty", fixedPages);
    await photograph("full", { ...fixedPages, ...(await seedSchool(pairline, api)) });
    console.log(`The screenshots are in ${options.out}.`);
  }
} finally {
  await browser.close();
  await pairline.stop();
}
