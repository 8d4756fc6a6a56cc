import {
  devices,
  expect,
  type Browser,
  type BrowserContextOptions,
  type Locator,
  type Page,
} from "@playwright/test";

/** By label: text to type or choose, `true` to tick, a file to attach, or a group's own answers. */
export interface Entries {
  [label: string]: string | true | { name: string; mimeType: string; buffer: Buffer } | Entries;
}

export type Person = ReturnType<typeof personAt>;

/** A phone of its own, with an empty wallet. Close it with `close`. */
export async function newPerson(browser: Browser, options: BrowserContextOptions = {}) {
  const { viewport, userAgent, hasTouch, isMobile } = devices["Pixel 7"];
  const phone = { viewport, userAgent, hasTouch, isMobile, locale: "en-GB" };
  const context = await browser.newContext({ ...phone, reducedMotion: "reduce", ...options });
  return personAt(await context.newPage());
}

/** What a person does in the wallet, in English. `screen` may be the sandbox's phone. */
export function personAt(page: Page, screen: Locator = page.locator("body")) {
  const button = (name: string) => screen.getByRole("button", { name, exact: true });
  const heading = (name: string | RegExp) => screen.getByRole("heading", { name }).first();
  const follow = (name: string | RegExp) => screen.getByRole("link", { name }).first().click();
  const fill = (entries: Entries) => fillIn(screen, entries);

  async function tab(name: "Overview" | "Contacts" | "Details" | "Scan" | "More") {
    await screen.getByRole("navigation").getByRole("link", { name }).click();
  }

  /** Presses a button that asks first, and then the one that confirms. */
  async function confirm(label: string, confirmation: string) {
    await button(label).first().click();
    const question = screen.getByRole("group", { name: /\?$/ });
    await question.getByRole("button", { name: confirmation, exact: true }).click();
    await expect(question).toHaveCount(0);
  }

  async function scan(link: string, pin?: string) {
    // A link that differs only in its fragment would not load the page again.
    await page.goto("about:blank");
    await page.goto(link);
    if (pin === undefined) return;
    await fill({ PIN: pin });
    await button("Continue").click();
  }

  async function send(entries: Entries = {}) {
    await fill(entries);
    await button("Send").or(button("Accept")).click();
    await expect(heading("Your answer has been sent")).toBeVisible();
  }

  /** Opens a Request, Mail or document by its title, as soon as it has arrived. */
  async function open(title: string | RegExp) {
    await tab("Overview");
    await follow(title);
  }

  async function openContact(name: string) {
    await tab("Contacts");
    await follow(name);
  }

  return {
    ...{ page, screen, button, heading, follow, fill, tab, confirm, scan, send, open, openContact },
    close: () => page.context().close(),

    /** Scans a code, fills in its form and sends it. */
    async answer(link: string, entries: Entries, pin?: string) {
      await scan(link, pin);
      await send(entries);
    },

    async writeMail(contact: string, subject: string, body: string) {
      await openContact(contact);
      await follow("Write a message");
      await fill({ Subject: subject, Message: body });
      await button("Send").click();
      await expect(screen.getByText("Your message has been sent.")).toBeVisible();
    },

    /** `label` is what the detail is called, such as "Street address". */
    async changeDetail(label: string, entries: Entries) {
      await tab("Details");
      await follow(label);
      await button("Change").click();
      await fill(entries);
      await button("Save the change").click();
      await expect(heading("Your change is saved")).toBeVisible();
    },

    /** Withdraws the newest consent that stands. */
    async withdrawConsent(contact: string) {
      await openContact(contact);
      await confirm("Withdraw consent", "Withdraw");
    },

    async askForDeletion(contact: string) {
      await openContact(contact);
      await confirm("Ask them to delete my details", "Ask for deletion");
    },

    async endContact(contact: string) {
      await openContact(contact);
      await confirm("End this contact", "End contact");
    },
  };
}

async function fillIn(within: Locator, entries: Entries): Promise<void> {
  for (const [label, entry] of Object.entries(entries)) {
    const controls = within.page().locator("input, textarea, select");
    const control = within.getByLabel(label, { exact: entry !== true }).and(controls);
    if (entry === true) {
      const exact = within.getByLabel(label, { exact: true }).and(controls);
      await control.first().waitFor();
      await ((await exact.count()) > 0 ? exact : control).check();
    } else if (typeof entry === "string") {
      const isSelect = await control.evaluate((element) => element.tagName === "SELECT");
      await (isSelect ? control.selectOption({ label: entry }) : control.fill(entry));
    } else if (Buffer.isBuffer(entry.buffer)) {
      const file = entry as { name: string; mimeType: string; buffer: Buffer };
      await control.setInputFiles(file);
      await expect(within.getByRole("button", { name: file.name })).toBeVisible();
    } else {
      await fillIn(within.getByRole("group", { name: label, exact: true }), entry as Entries);
    }
  }
}
