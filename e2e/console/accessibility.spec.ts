import { readdir } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";
import { fixedPages, openSettled, redirects } from "./pages";
import { schoolSettings, seedSchool } from "./practice-school";

test.use({ pairlineOptions: schoolSettings });

const wcag22AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** All rules in the light theme. The dark one differs only in colour, so only colour is checked again. */
async function expectAccessible(page: Page, name: string) {
  const axe = () =>
    new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  await page.emulateMedia({ colorScheme: "light" });
  const light = await axe().withTags(wcag22AA).analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await axe().withRules(["color-contrast", "link-in-text-block"]).analyze();

  const found = [light, dark].flatMap(({ violations }) =>
    violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  );
  expect.soft(found, name).toEqual([]);
}

async function expectFitsPhone(page: Page, name: string) {
  await page.setViewportSize({ width: 390, height: 800 });
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), `${name} at 390 px`)
    .toBe(390);
  await page.setViewportSize({ width: 1280, height: 800 });
}

/** The routes under app/, as patterns. */
async function routes(): Promise<RegExp[]> {
  const files = await readdir("app", { recursive: true });
  return files
    .filter((file) => file.endsWith("page.tsx"))
    .map((file) =>
      file
        .split(/[\\/]/)
        .slice(0, -1)
        .filter((part) => !part.startsWith("(")),
    )
    .map((parts) => new RegExp(`^/${parts.join("/").replace(/\[\w+\]/g, "[\\w-]+")}(\\?|$)`));
}

test("every page meets WCAG 2.2 AA in both themes, and fits a phone", async ({
  page,
  api,
  pairline,
}) => {
  test.setTimeout(900_000);
  const pages = { ...fixedPages, ...(await seedSchool(pairline, api)) };
  const unvisited = (await routes()).filter(
    (route) =>
      ![...Object.values(pages), ...Object.keys(redirects)].some((path) => route.test(path)),
  );
  expect.soft(unvisited, "routes that pages.ts and seedSchool leave out").toEqual([]);

  for (const [name, path] of Object.entries(pages)) {
    await openSettled(page, path);
    await expectAccessible(page, name);
    await expectFitsPhone(page, name);
  }

  await openSettled(page, "/mail");
  for (const opener of ["Write mail", "Search", "Account menu"]) {
    await page.getByRole("button", { name: opener }).click();
    await expect(page.getByRole("dialog").or(page.getByRole("menu"))).toBeVisible();
    await expectAccessible(page, opener);
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: opener })).toBeFocused();
  }
});

test("old addresses lead to their new pages", async ({ page }) => {
  for (const [old, now] of Object.entries(redirects)) {
    const response = await page.request.get(old, { maxRedirects: 0 });
    expect.soft(response.headers().location, old).toBe(now);
  }
});

test.describe("a new installation", () => {
  test.use({ pairlineOptions: {} });

  test("opens with accessible first steps", async ({ page }) => {
    await openSettled(page, "/");
    await expect(page.getByRole("link", { name: "Build a form" })).toBeVisible();
    await expectAccessible(page, "first steps");
  });
});
