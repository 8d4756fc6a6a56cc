import { expect, type Page } from "@playwright/test";

/** Every page that needs no id. `seedSchool` gives the others. */
export const fixedPages = {
  home: "/",
  mail: "/mail",
  "mail-requests": "/mail?view=requests",
  contacts: "/contacts",
  "contacts-pending": "/contacts?view=pending",
  groups: "/contacts/groups",
  consents: "/contacts/consents",
  sendings: "/sendings",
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
  settings: "/settings/organisation",
  "going-live": "/settings/going-live",
  account: "/settings/account",
  users: "/settings/users",
  "api-keys": "/settings/api-keys",
  retention: "/settings/retention",
  audit: "/settings/audit",
  "sign-in": "/sign-in",
  setup: "/setup",
  join: "/join",
  "not-found": "/no-such-page",
};

/** Old addresses, and where they lead. */
export const redirects = {
  "/inbox": "/mail?view=requests",
  "/inbox?view=sentMail": "/mail?view=sentMail",
  "/responses": "/forms",
  "/responses?form=FRM1&outcome=Open": "/forms/FRM1?tab=responses&view=table&outcome=Open",
  "/responses?template=RLT1": "/templates/RLT1/responses",
  "/templates?form=FRM1": "/forms/FRM1?tab=share",
  "/settings": "/settings/organisation",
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
