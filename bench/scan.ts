import { chromium, devices, type Browser } from "@playwright/test";
import { signIn } from "@/e2e/console/client";
import { startPairline } from "@/e2e/support/pairline-process";
import { figure, printTable, spread } from "./report";
import type { Stage } from "./stage";
import { median } from "./statistics";

/** Lighthouse's slow phone on slow 4G, and its equivalent for throttling each request. */
const CPU_SLOWDOWN = 4;
const network = {
  offline: false,
  latency: 150 * 3.75,
  downloadThroughput: (1600 * 1024 * 0.9) / 8,
  uploadThroughput: (750 * 1024 * 0.9) / 8,
};

const items = ["GivenName", "Surname", "BirthDate", "StreetAddress"].map((valueType) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted: true,
  query: { "@type": "IdentityAttributeQuery", valueType },
}));

/** The time from opening a code's link, with an empty cache, until its form can be filled in. */
export async function scan({ options }: Pick<Stage, "options">): Promise<void> {
  const pairline = await startPairline();
  const browser = await chromium.launch({ executablePath: await findBrowser() });
  try {
    const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
    await api.organisation.save.mutate({ name: "Sample School" });
    const content = { onNewRelationship: { title: "Class trip", items } };
    const form = await api.forms.create.mutate({ name: "Class trip", content });
    const expiresAt = new Date(Date.now() + 86_400_000).toISOString();
    const { id } = await api.forms.publish.mutate({ id: form.id, expiresAt });
    const link = (await api.templates.get.query({ id })).link ?? "";

    const rows = [];
    for (const [Phone, isThrottled] of [
      ["Not throttled", false],
      [`Slow 4G, CPU ${CPU_SLOWDOWN} times slower`, true],
    ] as const) {
      const runs = [];
      for (let run = 0; run < options.runs; run++)
        runs.push(await open(browser, link, isThrottled));
      rows.push({
        Phone,
        "Scan to form, ms": spread(runs.map(({ ms }) => ms)),
        "Script until then, kB": figure(median(runs.map(({ bytes }) => bytes)) / 1000),
      });
    }
    printTable("The wallet: from scan to form", rows);
  } finally {
    await browser.close();
    await pairline.stop();
  }
}

/** The script is plain JavaScript, as it runs before anything is installed. */
async function findBrowser(): Promise<string | undefined> {
  const script = new URL("../scripts/browser.mjs", import.meta.url).href;
  return ((await import(script)) as { installedBrowser(): string | undefined }).installedBrowser();
}

/** Runs in the page: resolves in the frame that first shows a field. */
const formShown = `new Promise((resolve) => {
  const look = () => document.querySelector("form input") ? resolve(performance.now()) : requestAnimationFrame(look);
  look();
})`;

async function open(browser: Browser, link: string, isThrottled: boolean) {
  const context = await browser.newContext(devices["Pixel 7"]);
  const page = await context.newPage();
  if (isThrottled) {
    const devTools = await context.newCDPSession(page);
    await devTools.send("Network.enable");
    await devTools.send("Network.emulateNetworkConditions", network);
    await devTools.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  }
  await page.addInitScript(`window.formShown = ${formShown}`);
  await page.goto(link, { waitUntil: "commit" });
  const ms = await page.evaluate<number>("window.formShown");
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map((entry) => entry.toJSON() as PerformanceResourceTiming),
  );
  await context.close();
  const needed = scripts.filter(
    ({ name, responseEnd }) => name.endsWith(".js") && responseEnd <= ms,
  );
  return { ms, bytes: needed.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) };
}
