import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium, type Page } from "@playwright/test";
import config from "../../playwright.config.mjs";
import { startPairline, type ProcessOptions } from "../support/pairline-process";
import { signIn } from "./client";
import { fixedPages, openSettled } from "./pages";
import { schoolSettings, seedSchool } from "./practice-school";

// Photographs every page, empty and with the demo's data, wide and narrow:
// npx tsx e2e/console/screenshots.ts [--out folder] [--only pattern] [--locale de] [--dark]
// With --readme, it renews the pictures in docs/images instead.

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

const browser = await chromium.launch(config.use?.launchOptions);

/** Starts a Pairline, and gives `work` an administrator's page in it. */
async function withConsole(
  settings: ProcessOptions,
  work: (page: Page, seed: () => Promise<Record<string, string>>) => Promise<void>,
) {
  const pairline = await startPairline(settings);
  try {
    const { api, cookie } = await signIn(pairline.url, "admin", pairline.adminPassword);
    const context = await browser.newContext({
      baseURL: pairline.url,
      locale: options.locale,
      timezoneId: "Europe/Berlin",
      colorScheme: options.dark ? "dark" : "light",
      reducedMotion: "reduce",
      deviceScaleFactor: options.readme ? 1.5 : 1,
      viewport: viewports.wide,
    });
    await context.addCookies([cookie]);
    context.setDefaultTimeout(120_000);
    await work(await context.newPage(), () => seedSchool(pairline, api));
    await context.close();
  } finally {
    await pairline.stop();
  }
}

async function photograph(page: Page, state: string, pages: Record<string, string>) {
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

try {
  if (options.readme) {
    await withConsole(schoolSettings, async (page, seed) => {
      const { form: builder, contact, responses, "entry-change": home } = await seed();
      for (const [name, path = ""] of Object.entries({ home, builder, contact, responses })) {
        await openSettled(page, path);
        await page.screenshot({ path: `docs/images/${name}.png` });
      }
    });
  } else {
    if (!options.only.startsWith("full"))
      await withConsole({}, (page) => photograph(page, "empty", fixedPages));
    await withConsole(schoolSettings, async (page, seed) =>
      photograph(page, "full", { ...fixedPages, ...(await seed()) }),
    );
    console.log(`The screenshots are in ${options.out}.`);
  }
} finally {
  await browser.close();
}
