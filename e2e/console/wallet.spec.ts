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
  phoneOf,
  publish,
} from "./builder-steps";
import { expect, test } from "./fixtures";
import { askConsent, contactOf } from "./practice";
import { personAt } from "../wallet/person";

const walletOf = (person: string, screen = "scan") => `/wallet?person=${person}&screen=${screen}`;

async function send(page: Page, ...names: string[]) {
  await page.getByRole("button", { name: "Send", exact: true }).first().click();
  for (const name of names)
    await page.getByRole("dialog").getByLabel(name, { exact: true }).check();
  await page.getByRole("button", { name: `Send to ${names.length} ` }).click();
  await expect(page).toHaveURL(/\/sendings\//);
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

  await page.goto(walletOf(person, "news"));
  const phone = phoneOf(page);
  await phone.getByRole("link", { name: /^Everything/ }).click();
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

  await phone.getByRole("button", { name: "Send" }).click();
  await phone.getByRole("button", { name: "Children: Must be at most 20." }).click();
  await expect(phone.getByLabel("Children")).toBeFocused();
  await expect(phone.getByLabel("Children")).toHaveAccessibleDescription("Must be at most 20.");
  await phone.getByLabel("Children").fill("0");
  await phone.getByRole("button", { name: "Send" }).click();
  await expect(phone.getByText("Your answer has been sent")).toBeVisible();

  await page.goto(`/requests/${new URL(page.url()).searchParams.get("id")}`);
  await expectAnswers(page, {
    "Display name": "Grace Hopper",
    Nationality: "Austria",
    Consent: "Given",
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
    "club-card": "Left empty",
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
  await wallet.goto(walletOf(alan, "news"));
  await expect(phoneOf(wallet).getByRole("listitem")).toHaveCount(1);
  const form = await openForm(page, api, "Door", [confirmation("Open the door")]);
  await send(page, "Alan Turing", "Emmy Noether");

  const phone = phoneOf(wallet);
  await phone.getByRole("link", { name: /^Door/ }).click();
  await phone.getByLabel("Open the door").check();
  await phone.getByRole("button", { name: "Send" }).click();
  await phone.getByText("Your answers", { exact: true }).click();
  await expectAnswers(phone, { "Open the door": "Confirmed" });

  await wallet.getByRole("button", { name: "Emmy Noether", exact: true }).click();
  await phone.getByRole("link", { name: "Overview 1 new" }).click();
  await phone.getByRole("link", { name: /^Door/ }).click();
  await personAt(wallet, phone).confirm("I do not want to answer", "Decline");
  await expect(phone.getByText("You declined to answer")).toBeVisible();

  await page.goto(`/responses?form=${form}`);
  await expect(page.getByRole("row", { name: "Alan Turing" })).toContainText(/Accepted|Answered/);
  await expect(page.getByRole("row", { name: "Emmy Noether" })).toContainText(/Rejected|Declined/);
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
  async function open(link: string) {
    await phone.getByLabel("Link of the code").fill(link);
    await page.keyboard.press("Enter");
  }
  for (const [reference, cause] of [
    ["https://example.org/", /does not point to an enmeshed/],
    [usedUp.link.slice(0, -20), /is cut off/],
    [withdrawn.link.replace(/^.*\/r\//, "https://backbone.example/r/"), /another Backbone/],
    [withdrawn.link, /expired or was deleted/],
    [usedUp.link, /used up|allocations/i],
    [(await publish(api, items, { forIdentity: other })).link, /made for another Identity/],
  ] as const) {
    await open(reference);
    await expect(phone.getByText(cause)).toBeVisible();
    await phone.getByRole("link", { name: "Scan a code" }).click();
  }

  const guarded = await publish(api, items, {
    passwordProtection: { password: "0815", passwordIsPin: true },
  });
  await open(guarded.link);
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
  await page.goto(walletOf(person, "news"));
  const content = {
    "@type": "Mail",
    to: [person],
    subject: "Opening hours",
    body: "See the file.",
  };
  await rest("POST", "/Messages", { recipients: [person], content, attachments: [file.id] });

  const phone = phoneOf(page);
  const download = page.waitForEvent("download");
  await phone.getByRole("link", { name: "Opening hours" }).click();
  await phone.getByRole("button", { name: "hours.txt" }).click();
  expect(await readFile(await (await download).path(), "utf8")).toBe("Monday to Friday");

  await phone.getByRole("link", { name: "Reply" }).click();
  await fill(phone, { Subject: "Thank you", Message: "See you on Monday." });
  await phone.getByRole("button", { name: "Send" }).click();
  await expect
    .poll(() => rest("GET", "/Messages?content.subject=Thank you"))
    .toMatchObject([{ createdBy: person }]);
});

test("a practice person attaches a file, changes a detail, withdraws a consent, and is removed", async ({
  page,
  api,
  rest,
}) => {
  const { address } = await api.wallet.addPerson.mutate({ name: "Passing" });
  const items = [
    askFor("DisplayName"),
    askFor("IdentityFileReference"),
    askConsent("News", "Send news"),
  ];
  const { id: template } = await publish(api, items, { autoAccept: true });
  const person = personAt(page, phoneOf(page));
  await page.goto(`/wallet?person=${address}&template=${template}`);
  await person.button("Published").click();
  const file = { name: "permit.txt", mimeType: "text/plain", buffer: Buffer.from("Permitted") };
  await person.send({ "Display name": "Pat Passing", File: file, "Send news": true });
  await expect(person.screen.getByText("has your answer")).toBeVisible();

  await person.changeDetail("Display name", { "Display name": "Pat Staying" });
  await person.tab("Contacts");
  await person.screen.getByRole("link", { name: "In contact" }).click();
  await person.confirm("Withdraw consent", "Withdraw");
  await expect(person.screen.getByText(/^Withdrawn on/)).toBeVisible();
  await person.confirm("Ask them to delete my details", "Ask for deletion");
  await expect(person.screen.getByText("Deletion asked for")).toHaveCount(2);

  const contact = await contactOf(api, address);
  await page.goto(`/contacts/${contact.id}`);
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Pat Staying");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "permit.txt" }).first().click();
  expect(await readFile(await (await download).path(), "utf8")).toBe("Permitted");

  await page.goto("/wallet");
  await page.getByRole("button", { name: "Remove Passing" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("alertdialog")).toBeHidden();
  expect((await api.wallet.people.query()).people).not.toContainEqual(
    expect.objectContaining({ address }),
  );
  await rest("POST", "/Account/Sync");
  expect(await rest("GET", `/Relationships?peer=${address}`)).toEqual([]);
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
