import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import type { BrowserContextOptions } from "@playwright/test";
import type { Api, Rest } from "../console/client";
import { test as base, expect } from "../console/fixtures";
import { sampleLogo } from "./logo";
import { newPerson, type Person } from "./person";

export { expect };

/** Sample data. */
export const school = "Lindenhof School";

export const test = base.extend<{ phone: (options?: BrowserContextOptions) => Promise<Person> }>({
  /** Hands out phones, and fails the test if one calls another host, breaks the policy or throws. */
  async phone({ browser, pairline, api }, provide) {
    await api.organisation.save.mutate({
      name: school,
      postalAddress: "Lindenweg 4\n01067 Dresden",
      privacyNotice: "We use your answers only to organise school life.",
      privacyNoticeUrl: "https://school.example/privacy",
    });
    await api.organisation.saveLogo.mutate(sampleLogo());
    const people: Person[] = [];
    const faults: string[] = [];

    await provide(async (options) => {
      const person = await newPerson(browser, options);
      const context = person.page.context();
      context.on("weberror", (failure) => faults.push(`${failure.error().stack}`));
      context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) faults.push(message.text());
      });
      context.on("request", (request) => {
        const url = request.url();
        if (url.startsWith("http") && !url.startsWith(pairline.backboneUrl)) faults.push(url);
      });
      people.push(person);
      return person;
    });
    await Promise.all(people.map(({ close }) => close()));
    expect(faults).toEqual([]);
  },
});

const wcag22AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/**
 * What holds for every screen, in one language and the light theme, then in the other and the dark
 * one: axe, no sideways scrolling at 320 px, and none of our trade's words. With
 * `WALLET_SCREENSHOTS=<folder>` it also saves pictures.
 */
export async function checkScreen({ page }: Person, name: string): Promise<void> {
  const folder = process.env.WALLET_SCREENSHOTS;
  const usual = page.viewportSize();
  // High enough that nothing lies half under the tab bar, where axe would call it too small.
  await page.setViewportSize({ width: 320, height: 2000 });

  for (const colorScheme of ["light", "dark"] as const) {
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const rules =
      colorScheme === "light" ? axe.withTags(wcag22AA) : axe.withRules("color-contrast");
    const violations = (await rules.analyze()).violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html }) => `${id}: ${html}`),
    );
    const { width, text } = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      text: document.body.innerText,
    }));
    expect.soft({ violations, width }, name).toEqual({ violations: [], width: 320 });
    expect.soft(text, name).not.toMatch(/backbone|identit[yä]|template|vorlage/i);
    if (folder)
      await page.screenshot({ path: `${folder}/${name}-${colorScheme}.png`, fullPage: true });

    await page.emulateMedia({ colorScheme: colorScheme === "light" ? "dark" : "light" });
    await page.locator("main > button[lang]").dispatchEvent("click");
  }
  if (usual) await page.setViewportSize(usual);
}

export const names = (first: string) => ({ "First name": first, "Last name": "Sample" });

export const card = { name: "card.txt", mimeType: "text/plain", buffer: Buffer.from("Insured") };

/** Sends a Request to a contact through REST, and gives its id. */
export async function ask(rest: Rest, peer: string, title: string, items: object[]) {
  const { id, content } = await rest<{ id: string; content: object }>(
    "POST",
    "/Requests/Outgoing",
    {
      peer,
      content: { title, items },
    },
  );
  await rest("POST", "/Messages", { recipients: [peer], content });
  return id;
}

/** The contact whose name holds these words, as soon as their answer has arrived. */
export async function contactNamed(api: Api, search: string) {
  const find = async () => (await api.contacts.list.query({ search })).items[0];
  await expect.poll(find).toBeDefined();
  const { id = "", peer = "" } = (await find()) ?? {};
  return { id, peer };
}

export function upload(rest: Rest, filename: string, text: string) {
  const body = new FormData();
  body.set("file", new File([text], filename));
  return rest<{ id: string; reference: { truncated: string }; ownershipToken: string }>(
    "POST",
    "/Files/Own",
    body,
  );
}

/** Presses a button that downloads a file, and gives the file's text. */
export async function downloadBy({ page, button }: Person, name: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
  return readFile(await file.path(), "utf8");
}
