import type { Page } from "@playwright/test";
import { downloadFrom } from "./downloads";
import { expect, test } from "./fixtures";
import {
  answer,
  apply,
  askConsent,
  askFor,
  askName,
  askQuestion,
  give,
  giveName,
  join,
  publishForm,
} from "./practice";

async function chooseAction(page: Page, name: string) {
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name }).click();
}

const confirm = (page: Page, name: string) =>
  page.getByRole("alertdialog").getByRole("button", { name }).click();
const cardOf = (page: Page, title: string) =>
  page.locator("section", { has: page.getByRole("heading", { name: title }) });

test("people appear as they answer, and are accepted, rejected or accepted together", async ({
  page,
  api,
}) => {
  await page.goto("/contacts?view=pending");
  await expect(page.getByText("Nobody is waiting")).toBeVisible();

  const { link } = await publishForm(api, "Enrolment", [...askName, askQuestion("Instrument")]);
  for (const name of ["Ada Lovelace", "Bob Rejected", "Cleo One", "Dan Two"]) {
    await apply(api, name, link, [
      ...giveName(name),
      { accept: true, response: `<b>${name[0]}-flute</b>` },
    ]);
  }
  await expect(page.getByRole("listitem").filter({ hasText: "Ada Lovelace" })).toContainText(
    "<b>A-flute</b>",
  );

  await page.getByRole("button", { name: "Accept Ada Lovelace" }).click();
  await expect(page.getByRole("link", { name: "Ada Lovelace" })).toBeHidden();

  await page.getByRole("button", { name: "Reject Bob Rejected" }).click();
  await expect(page.getByRole("alertdialog")).toContainText("Reject Bob Rejected?");
  expect((await api.home.waiting.query()).contacts).toBe(3);
  await confirm(page, "Reject");
  await expect(page.getByRole("link", { name: "Bob Rejected" })).toBeHidden();

  await page.getByLabel("Select all on this page").check();
  await apply(api, "Eve Late", link, [...giveName("Eve Late"), { accept: true, response: "Harp" }]);
  await expect(page.getByRole("link", { name: "Eve Late" })).toBeVisible();
  // Whoever arrives goes below, so that no row moves under the pointer.
  await expect(page.getByRole("main").getByRole("listitem").last()).toContainText("Eve Late");
  await page.getByRole("button", { name: "Accept 2 selected" }).click();

  await expect
    .poll(() => api.home.templates.query())
    .toMatchObject([{ title: "Enrolment", pending: 1, active: 3 }]);
  await expect(page.getByRole("button", { name: "Accept Eve Late" })).toBeVisible();
});

test("the list keeps its search and filter in the URL, and the search box works by keyboard", async ({
  page,
  api,
}) => {
  const { link } = await publishForm(api, "Library card", askName);
  await join(api, "Zoë Müller", link);
  await apply(api, "Max Müller", link);

  await page.goto("/contacts");
  await page.getByRole("searchbox").fill("mull");
  await expect(page.getByRole("row")).toHaveCount(3);
  await page.getByLabel("Status").selectOption("Active");
  await page.reload();
  await expect(page.getByRole("row")).toHaveText([/Name/, /Zoë Müller/]);

  await page.keyboard.press("/");
  await page.getByRole("dialog").getByRole("combobox").fill("library");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([
    /Library card\s*Form/,
    /Library card\s*QR code/,
  ]);
  await page.getByRole("dialog").getByRole("combobox").fill("muller");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/Max/, /Zoë/]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Zoë Müller");
});

test("a contact is inspected, exported, ended, reactivated and erased from their page", async ({
  page,
  api,
}) => {
  const wording = "I agree that you keep my details\nuntil I leave.";
  const { link } = await publishForm(api, "Membership", [
    ...askName,
    askConsent("Privacy", wording),
  ]);
  const { id, peer } = await join(api, "Grace Hopper", link, [
    ...giveName("Grace Hopper"),
    { accept: true },
  ]);

  await page.goto(`/contacts/${id}`);
  await expect(cardOf(page, "Their details").getByRole("definition")).toContainText([
    "Grace",
    "Hopper",
  ]);
  await expect(cardOf(page, "Consents")).toContainText(
    /until I leave\.\s*Given\d+ \w+ \d{4} at \d\d:\d\d:\d\d/,
  );

  await page.getByRole("button", { name: "More actions" }).click();
  const exported = await downloadFrom(
    page.getByRole("menuitem", { name: "Export their data as JSON" }),
  );
  expect(exported.name).toBe("Grace Hopper.json");
  expect(exported.text).toContain(JSON.stringify(wording));

  await chooseAction(page, "End contact");
  await confirm(page, "End contact");
  await page.getByRole("button", { name: "Ask to reactivate" }).click();
  await expect(page.getByText("are waiting for their answer")).toBeVisible();
  await api.wallet.sync.mutate({ person: peer });
  await api.wallet.changeContact.mutate({ person: peer, id, action: "acceptReactivation" });
  await expect(page.getByRole("list", { name: "Timeline" }).getByRole("listitem")).toContainText([
    "They agreed to reactivate",
    "We asked to reactivate",
    "We ended the contact",
    "We accepted them",
  ]);

  await chooseAction(page, "Erase contact");
  await confirm(page, "Erase contact");
  await expect(page).toHaveURL("/contacts");
  expect(await api.search.find.query({ text: "Hopper" })).toEqual([]);
  await page.goto(`/contacts/${id}`);
  await expect(page.getByText("This is not here, or not any more")).toBeVisible();
});

test("Responses stand in a column per question, and export as Excel needs them", async ({
  page,
  api,
}) => {
  const { formId, link } = await publishForm(api, "Survey", [
    ...askName,
    askQuestion("Postcode"),
    askFor("JobTitle", false),
  ]);
  await apply(api, "Jürgen Groß", link, [
    ...giveName("Jürgen Groß"),
    { accept: true, response: "01067" },
    give("JobTitle", "=1+1"),
  ]);
  await apply(api, "Ida Klein", link, [
    ...giveName("Ida Klein"),
    { accept: true, response: "10115" },
    { accept: false },
  ]);

  await page.goto(`/responses?form=${formId}`);
  await expect(page.getByRole("columnheader")).toContainText([
    "Name",
    "First name",
    "Last name",
    "Postcode",
    "Job title",
  ]);
  await expect(page.getByRole("row", { name: "Ida Klein" })).toContainText(/10115\s*Left empty/);
  await page.getByLabel("Search in").selectOption({ label: "Postcode" });
  await page.getByRole("searchbox").fill("0106");
  await expect(page.getByRole("row")).toHaveCount(2);

  await page.getByRole("button", { name: "Export" }).click();
  const csv = await downloadFrom(page.getByRole("menuitem", { name: "CSV" }));
  expect(csv.text.split("\r\n")).toEqual([
    expect.stringMatching(/^\uFEFFName,/),
    expect.stringMatching(/^"Jürgen Groß",Jürgen,Groß,"\t01067",'=1\+1,Answered,/),
    "",
  ]);
  await page.getByRole("button", { name: "Export" }).click();
  const json = await downloadFrom(page.getByRole("menuitem", { name: "JSON" }));
  expect(JSON.parse(json.text)).toMatchObject([
    { name: "Jürgen Groß", answers: [{}, {}, { value: "01067" }, {}] },
  ]);

  await page.getByRole("link", { name: "Jürgen Groß" }).click();
  await expect(cardOf(page, "Answers")).toContainText(/Postcode\s*01067/);
});

test("our own detail is added, shared, changed with its holder told, and deleted", async ({
  page,
  api,
}) => {
  const { peer } = await join(
    api,
    "Hedy Lamarr",
    (await publishForm(api, "Friends", askName)).link,
  );
  const dialog = page.getByRole("dialog");
  const held = async () => JSON.stringify(await api.wallet.contents.query({ person: peer }));

  await page.goto("/attributes");
  await page.getByRole("button", { name: "Add a detail" }).click();
  await dialog.getByLabel("Kind of detail").selectOption("EMailAddress");
  await dialog.getByRole("textbox").fill("office");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByRole("textbox")).toHaveAttribute("aria-invalid", "true");
  await dialog.getByRole("textbox").fill("old@school.example");
  await dialog.getByRole("button", { name: "Save" }).click();
  await page.getByRole("row", { name: "old@school.example" }).getByRole("link").click();

  await page.getByRole("button", { name: "Share" }).click();
  await dialog.getByLabel("Hedy Lamarr").check();
  await dialog.getByRole("button", { name: "Share" }).click();
  await expect(dialog).toBeHidden();
  const [offer] = (await api.inbox.requests.query({ isOwn: true, onlyOpen: true })).items;
  await answer(api, peer, offer?.id ?? "", [{ accept: true }]);
  await expect(page.getByRole("row", { name: "Hedy Lamarr" })).toContainText("Current");

  await page.getByRole("button", { name: "Change" }).click();
  await dialog.getByRole("textbox").fill("new@school.example");
  await expect(dialog.getByLabel("Tell those who hold it")).toBeChecked();
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(cardOf(page, "Versions").getByRole("listitem")).toContainText([
    "new@school.example",
    "old@school.example",
  ]);
  await expect.poll(held).toContain("new@school.example");

  await page.getByRole("button", { name: "Delete" }).click();
  await confirm(page, "Delete");
  await expect(page.getByText("No details yet")).toBeVisible();
});
