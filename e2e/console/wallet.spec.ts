import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  addContact,
  addItem,
  askFor,
  confirmation,
  expectAnswers,
  fill,
  openForm,
  openInWallet,
  phoneOf,
  publish,
} from "./builder-steps";
import { expect, test } from "./fixtures";

const walletOf = (person: string, screen = "scan") => `/wallet?person=${person}&screen=${screen}`;

async function send(page: Page, ...names: string[]) {
  await page.getByRole("button", { name: "Send", exact: true }).click();
  for (const name of names)
    await page.getByRole("dialog").getByLabel(name, { exact: true }).check();
  await page.getByRole("button", { name: "Send request" }).click();
  await expect(page.getByText(`Sent to ${names.length} contact`)).toBeVisible();
}

test("every item type goes from the builder through the wallet into the Response", async ({
  page,
  api,
  rest,
}) => {
  test.slow();
  const person = await addContact(api, "Grace Hopper");
  const own = (value: object) => rest("POST", "/Attributes", { content: { value } });
  await own({ "@type": "Website", value: "https://library.example" });

  // Something that she holds from us, so that there is something to delete.
  const { id: attributeId, content: attribute } = await own({
    "@type": "FaxNumber",
    value: "030 111",
  });
  const share = {
    "@type": "ShareAttributeRequestItem",
    mustBeAccepted: true,
    attributeId,
    attribute,
  };
  const earlier = await api.forms.create.mutate({
    name: "Fax",
    content: { onNewRelationship: { items: [share] } },
  });
  await api.forms.send.mutate({ ...earlier, peers: [person] });
  await api.wallet.sync.mutate({ person });
  const [{ id }] = (await api.wallet.contents.query({ person })).requests;
  await api.wallet.decide.mutate({ person, id, verdict: "accept", items: [{ accept: true }] });

  const form = await openForm(page, api, "Everything");
  await addItem(page, "Display name");
  await addItem(page, "Nationality");
  await addItem(page, "Ask for consent", { "What they agree to": "I agree" });
  await addItem(page, "Ask them to confirm", { "What they confirm": "It is me" });
  await addItem(page, "Text", { Question: "Motto" });
  await addItem(page, "Whole number", { Question: "Children", "Largest value": "20" });
  await addItem(page, "Decimal number", { Question: "Height", Unit: "m" });
  await addItem(page, "Yes or no", { Question: "Member" });
  await addItem(page, "Date$", { Question: "Start" });
  await addItem(page, "Rating", { Question: "Service" });
  await addItem(page, "Selection", { Question: "Size", Options: "S\nM" });
  await addItem(page, "Send a note", { "Your note": "Anything else?" });
  await addItem(page, "Give them a customer number", { Value: "0042" });
  await addItem(page, "Give them a personal detail", {
    "Which detail": "Job title",
    Value: "Admiral",
  });
  await addItem(page, "Ask for a detail that you define", {
    "Name of the detail": "Meter reading",
    "Kind of value": "Whole number",
  });
  await addItem(page, "Suggest a personal detail", { "Suggested value": "old@example.org" });
  await addItem(page, "Suggest a detail that you define", {
    "Name of the detail": "Tariff",
    "Suggested value": "Green",
  });
  await addItem(page, "Share one of your details", {
    "Your detail": "Website: https://library.example",
  });
  await addItem(page, "Ask them to delete", { "Detail to be deleted": "Fax number: 030 111" });
  await addItem(page, "Ask with a search expression", {
    "Search expression": "Pseudonym",
    "If nothing matches, ask for": "Pseudonym",
  });
  const thirdParty = await addItem(page, "Ask for a detail from another", {
    "Technical key": "club-card",
  });
  await thirdParty.getByRole("switch", { name: "Required" }).click();
  const file = await addItem(page, "Hand over a file");
  await file.getByLabel("File").setInputFiles({
    name: "diploma.txt",
    mimeType: "text/plain",
    buffer: Buffer.from("With honours"),
  });
  await expect(page.getByText("A file is attached")).toBeVisible();
  await send(page, "Grace Hopper");

  await page.goto(walletOf(person, "requests"));
  const phone = phoneOf(page);
  await phone.getByRole("button", { name: /^Everything/ }).click();
  await expect(phone.getByRole("radio", { name: "Grace Hopper" })).toBeChecked();
  await phone
    .getByRole("group", { name: "Email address" })
    .getByLabel("Enter something else")
    .check();
  await fill(phone, {
    Nationality: "Austria",
    Motto: "<b>Dare</b>",
    Children: "21",
    "Height (m)": "1,68",
    Start: "2031-03-01",
    "Anything else?": "No, thank you",
    "Meter reading": "4711",
    "Email address": "grace@example.org",
    Pseudonym: "Amazing",
    "Delete by": "2099-01-31",
  });
  for (const label of ["I agree", "It is me", "No", "4 of 5", "M"])
    await phone.getByLabel(label, { exact: true }).check();

  await phone.getByRole("button", { name: "Accept" }).click();
  await expect(phone.getByLabel("Children")).toBeFocused();
  await expect(phone.getByLabel("Children")).toHaveAccessibleDescription("Must be at most 20.");
  await phone.getByLabel("Children").fill("0");
  await phone.getByRole("button", { name: "Accept" }).click();
  await expect(phone.getByText("The answer was sent.")).toBeVisible();

  await page.goto(`/requests/${new URL(page.url()).searchParams.get("request")}`);
  await expectAnswers(page, {
    "Display name": "Grace Hopper",
    Nationality: "Austria",
    Consent: "Agreed",
    "It is me": "Confirmed",
    Motto: "<b>Dare</b>",
    Children: /^0$/,
    Height: "1.68 m",
    Member: /^No$/,
    Start: "1 Mar 2031",
    Service: "4 of 5",
    Size: /^M$/,
    "Anything else?": "No, thank you",
    "Customer number": /0042\s*Accepted/,
    "Job title": /Admiral\s*Accepted/,
    "Meter reading": "4711",
    "Email address": "grace@example.org",
    Tariff: "Green",
    Website: /library\.example.*Accepted/,
    "Ask for deletion": "Will be deleted by 31 Jan 2099",
    Pseudonym: "Amazing",
    "club-card": "Declined",
    "diploma.txt": "Accepted",
  });
  await page.goto(`/responses?form=${form}`);
  await expect(page.getByRole("row", { name: "Grace Hopper" })).toContainText("Austria");
});

test("a form sent to several contacts turns up live in each wallet, to be accepted or rejected", async ({
  page,
  context,
  api,
}) => {
  const [alan] = [await addContact(api, "Alan Turing"), await addContact(api, "Emmy Noether")];
  const wallet = await context.newPage();
  await wallet.goto(walletOf(alan, "requests"));
  await expect(phoneOf(wallet).getByRole("listitem")).toHaveCount(1);
  const form = await openForm(page, api, "Door", [confirmation("Open the door")]);
  await send(page, "Alan Turing", "Emmy Noether");

  const phone = phoneOf(wallet);
  await phone.getByRole("button", { name: /^Door/ }).click();
  await phone.getByLabel("Open the door").check();
  await phone.getByRole("button", { name: "Accept" }).click();
  await expectAnswers(phone, { "Open the door": "Confirmed" });

  await wallet.getByRole("button", { name: "Emmy Noether", exact: true }).click();
  await phone.getByRole("button", { name: "Requests 1 waiting" }).click();
  await phone.getByRole("button", { name: /^Door/ }).click();
  await phone.getByRole("button", { name: "Reject" }).click();
  await wallet.getByRole("alertdialog").getByRole("button", { name: "Reject" }).click();
  await expectAnswers(phone, { "Open the door": "Declined" });

  await page.goto(`/responses?form=${form}`);
  await expect(page.getByRole("row", { name: "Alan Turing" })).toContainText("Accepted");
  await expect(page.getByRole("row", { name: "Emmy Noether" })).toContainText("Rejected");
});

test("a reference that cannot be opened names its cause, and a PIN is asked for", async ({
  page,
  api,
}) => {
  const { address: person } = await api.wallet.addPerson.mutate({ name: "Unlucky" });
  const { address: other } = await api.wallet.addPerson.mutate({ name: "Quicker" });
  const items = [askFor("Surname")];
  const usedUp = await publish(api, items, { maxNumberOfAllocations: 1 });
  await api.wallet.open.mutate({ person: other, reference: usedUp.link });
  const withdrawn = await publish(api, items);
  await api.templates.delete.mutate({ id: withdrawn.id });

  await page.goto(walletOf(person));
  const phone = phoneOf(page);
  for (const [reference, cause] of [
    ["", /is empty/],
    ["https://example.org/", /does not point to an enmeshed/],
    [usedUp.link.slice(0, -20), /is cut off/],
    [withdrawn.link.replace(/^.*\/r\//, "https://backbone.example/r/"), /another Backbone/],
    [withdrawn.link, /expired or was deleted/],
    [usedUp.link, /used up|allocations/i],
    [(await publish(api, items, { forIdentity: other })).link, /made for another Identity/],
  ] as const) {
    await openInWallet(page, reference);
    await expect(phone.getByRole("alert")).toContainText(cause);
  }

  const guarded = await publish(api, items, {
    passwordProtection: { password: "0815", passwordIsPin: true },
  });
  await openInWallet(page, guarded.link);
  await phone.getByLabel("PIN").fill("1234");
  await page.keyboard.press("Enter");
  await expect(phone.getByLabel("PIN")).toHaveAccessibleDescription(/The PIN is wrong/);
  await phone.getByLabel("PIN").fill("0815");
  await page.keyboard.press("Enter");
  await expect(phone.getByLabel("Last name")).toBeVisible();
});

test("a practice person reads Mail with its attachment, and writes back", async ({
  page,
  api,
  rest,
}) => {
  const person = await addContact(api, "Hedy Lamarr");
  const upload = new FormData();
  upload.set("file", new File(["Monday to Friday"], "hours.txt"));
  const file = await rest("POST", "/Files/Own", upload);
  await page.goto(walletOf(person, "mail"));
  const content = {
    "@type": "Mail",
    to: [person],
    subject: "Opening hours",
    body: "See the file.",
  };
  await rest("POST", "/Messages", { recipients: [person], content, attachments: [file.id] });

  const phone = phoneOf(page);
  const download = page.waitForEvent("download");
  await phone.getByRole("link", { name: "hours.txt" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toBe("Monday to Friday");

  await phone.getByRole("button", { name: "Write" }).click();
  await fill(phone, { Subject: "Thank you", Message: "See you on Monday." });
  await phone.getByRole("button", { name: "Send" }).click();
  await expect
    .poll(() => rest("GET", "/Messages?content.subject=Thank you"))
    .toMatchObject([{ createdBy: person }]);
});

test.describe(() => {
  test.use({ pairlineOptions: { env: { PAIRLINE_SANDBOX: "false" } } });

  test("a sandbox that is off refuses, and its page says how to switch it on", async ({
    page,
    api,
  }) => {
    await expect(api.wallet.addPerson.mutate({ name: "Nobody" })).rejects.toThrow("switched off");
    await page.goto("/wallet");
    await expect(page.getByText("PAIRLINE_SANDBOX=true")).toBeVisible();
  });
});
