import { expect, type Page } from "@playwright/test";

/** Every page that needs no id. `seedSchool` gives the others. */
export const fixedPages = {
  home: "/",
  inbox: "/inbox",
  "inbox-mail": "/inbox?view=mail",
  contacts: "/contacts",
  "contacts-pending": "/contacts?view=pending",
  responses: "/responses",
  forms: "/forms",
  templates: "/templates",
  invitations: "/invitations",
  "invitations-new": "/invitations/new",
  wallet: "/wallet",
  attributes: "/attributes",
  events: "/events",
  "events-set-aside": "/events?view=setAside",
  "events-outbox": "/events?view=outbox",
  automation: "/automation",
  "automation-new": "/automation/new",
  webhooks: "/webhooks",
  reference: "/reference",
  settings: "/settings",
  account: "/settings/account",
  users: "/settings/users",
  "api-keys": "/settings/api-keys",
  audit: "/settings/audit",
  "sign-in": "/sign-in",
  setup: "/setup",
  join: "/join",
  "not-found": "/no-such-page",
};

/** Opens a page and waits until it has stopped loading data. */
export async function openSettled(page: Page, path: string): Promise<void> {
  const calls = new Set<unknown>();
  page.on("request", (request) => request.method() === "POST" && calls.add(request));
  page.on("requestfinished", (request) => calls.delete(request));
  page.on("requestfailed", (request) => calls.delete(request));

  await page.goto(path);
  // The title is set by the page's own code, so it tells that React has taken over.
  await expect(page).toHaveTitle(/ · Pairline$/);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expect.poll(() => calls.size, { intervals: [25] }).toBe(0);
  await page.removeAllListeners("request");
}
