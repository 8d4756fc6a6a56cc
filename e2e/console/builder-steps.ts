import type { Locator, Page } from "@playwright/test";
import type { Api } from "./client";
import { expect } from "./fixtures";

// What a clerk does in the builder and the wallet, for the specs that are about either.

export const askFor = (valueType: string, mustBeAccepted = true) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted,
  query: { "@type": "IdentityAttributeQuery", valueType },
});

export const confirmation = (title: string) => ({
  "@type": "AuthenticationRequestItem",
  mustBeAccepted: true,
  title,
});

export const editorOf = (page: Page) => page.getByRole("tabpanel");
export const previewOf = (page: Page) => page.getByRole("region", { name: "Preview" });
export const phoneOf = (page: Page) => page.getByRole("region", { name: "Wallet" });

export async function openForm(
  page: Page,
  api: Api,
  name: string,
  items: object[] = [],
): Promise<string> {
  const { id } = await api.forms.create.mutate({
    name,
    content: { onNewRelationship: { title: name, items } },
  });
  await page.goto(`/forms/${id}`);
  await expect(page.getByRole("heading", { level: 1, name })).toBeVisible();
  return id;
}

/** Picks an item from the palette by the start of its name, and fills in its settings by their labels. */
export async function addItem(
  page: Page,
  name: string,
  settings: Record<string, string> = {},
  opener = "Add item",
) {
  await page.getByRole("button", { name: opener }).click();
  await page.getByRole("dialog").getByRole("searchbox").fill(name.replace(/\$$/, ""));
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .first()
    .click();
  const panel = page.locator("fieldset[id$=-settings]");
  await expect(panel.locator(":focus")).toBeVisible();
  await fill(panel, settings);
  return panel;
}

export async function fill(within: Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) {
    const control = within
      .getByLabel(label, { exact: true })
      .and(within.locator("input, textarea, select"));
    if (await control.evaluate((element) => element.tagName === "SELECT"))
      await control.selectOption({ label: value });
    else await control.fill(value);
  }
}

export async function publish(
  api: Api,
  items: object[],
  options: object = {},
  forContacts?: object[],
) {
  const content = {
    onNewRelationship: { items },
    onExistingRelationship: forContacts && { items: forContacts },
  };
  const form = await api.forms.create.mutate({ name: "Published", content });
  const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
  return api.templates.get.query(
    await api.forms.publish.mutate({ ...form, expiresAt, ...options }),
  );
}

/** A practice person who is an active contact, and has shared their name. Gives their address. */
export async function addContact(api: Api, name: string): Promise<string> {
  const { link } = await publish(api, [askFor("DisplayName")], { autoAccept: true });
  const { address: person } = await api.wallet.addPerson.mutate({ name });
  const opened = await api.wallet.open.mutate({ person, reference: link });
  if (opened.result !== "request") throw new Error(`The code gave ${opened.result}.`);

  const value = { "@type": "DisplayName", value: name } as const;
  const items = [
    { accept: true, newAttribute: { "@type": "IdentityAttribute", owner: "", value } } as const,
  ];
  await api.wallet.decide.mutate({ person, id: opened.requestId, verdict: "accept", items });
  await expect
    .poll(async () => (await api.wallet.contents.query({ person })).contacts[0]?.status)
    .toBe("Active");
  return person;
}

export async function openInWallet(page: Page, reference: string): Promise<void> {
  await phoneOf(page).getByLabel("Link of the code").fill(reference);
  await phoneOf(page).getByRole("button", { name: "Open", exact: true }).click();
}

/** What stands beside a question in a Response, or beside any other label. */
export function answerTo(within: Page | Locator, question: string): Locator {
  return within.locator(`dt:text-is("${question}") + dd`);
}

export async function expectAnswers(
  within: Page | Locator,
  answers: Record<string, string | RegExp>,
) {
  for (const [question, answer] of Object.entries(answers))
    await expect(answerTo(within, question).first()).toContainText(answer);
}
