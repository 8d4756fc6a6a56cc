import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { givenName, people, propose } from "@/server/features/invitations/forms.fixture";
import { workbook } from "@/server/spreadsheet/workbook.fixture";
import { readPdf } from "../support/read-pdf";
import { newPerson } from "../wallet/person";
import { expect, test } from "./fixtures";

const ask = (valueType: string) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted: true,
  query: { "@type": "IdentityAttributeQuery", valueType },
});
const enrolment = {
  title: "Enrolment",
  items: [
    propose({ "@type": "GivenName", value: "Example" }),
    ask("Surname"),
    ask("BirthDate"),
    ask("StreetAddress"),
  ],
};

const classList = [
  "Klasse 7b, Schuljahr 2026/27",
  "",
  "Schülernr.;Name;Vorname;Geburtsdatum;Straße;PLZ;Ort",
  "S-1;Müller ;Zoë;03/04/2013;Große Straße 12;01067;Dresden",
  "S-2;Šimek;Jan;31.02.2013;Am Markt 3a;01069;Dresden",
  "S-3;;Lea;05/06/2013;Elbweg 7;01097;Dresden",
].join("\r\n");

async function chooseList(page: Page, form: string, name: string, buffer: Buffer) {
  await page.getByLabel("Form", { exact: true }).selectOption({ label: form });
  await page
    .getByLabel("List", { exact: true })
    .setInputFiles({ name, buffer, mimeType: "application/octet-stream" });
}

async function download(page: Page, name: string): Promise<Buffer> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name }).click(),
  ]);
  return readFile(await file.path());
}

test("a spreadsheet becomes letters, whose code is answered on a phone, and the list is repaired and exported", async ({
  page,
  api,
  browser,
}) => {
  await api.forms.create.mutate({ name: "Enrolment", content: { onNewRelationship: enrolment } });
  await api.organisation.save.mutate({ name: "Sample School", phone: "0351 5550100" });
  const next = page.getByRole("button", { name: "Continue" });

  await test.step("upload", async () => {
    await page.goto("/invitations");
    await page.getByRole("link", { name: "Invite a list" }).click();
    await chooseList(page, "Enrolment", "7b.csv", iconv.encode(classList, "windows-1252"));
    await expect(page.getByRole("cell", { name: "Šimek" })).toBeVisible();
    await next.click();
  });

  await test.step("match columns", async () => {
    await expect(page.getByLabel("Last name")).toHaveValue("{{Name}}");
    await expect(page.getByLabel("Your reference")).toHaveValue("Schülernr.");
    await expect(page.getByLabel("Country", { exact: true })).toHaveValue("Germany");
    await page.goBack();
    await expect(page.getByRole("cell", { name: "Šimek" })).toBeVisible();
    await page.goForward();
    await expect(page.getByLabel("Last name")).toHaveValue("{{Name}}");
    await next.click();
  });

  await test.step("answer the question, correct one row and skip another", async () => {
    await page.getByLabel("Day first").check();
    await expect(page.getByText("2 rows need attention")).toBeVisible();
    await expect(page.getByRole("listitem").filter({ hasText: "Jan Šimek" })).toContainText(
      "its month does not have",
    );
    await page.getByLabel("Row 5, Geburtsdatum").fill("28.02.2013");
    await page.keyboard.press("Enter");
    await expect(page.getByText("1 row needs attention")).toBeVisible();
    await expect(next).toBeDisabled();
    await page.getByRole("button", { name: "Skip row 6" }).click();
    await expect(page.getByRole("cell", { name: "3 April 2013" })).toBeVisible();
    await next.click();
  });

  await test.step("create, and word the letter", async () => {
    await page.getByLabel("Protect each code with its own PIN").click();
    await page.getByLabel("Accept everyone who answers").click();
    await page.getByLabel("Subject").fill("Welcome, ");
    await page.getByRole("button", { name: "Vorname" }).click();
    await expect(page.getByRole("figure")).toContainText(
      /Sample School.*Welcome, Zoë.*camera.*0351/s,
    );
    await page.getByRole("button", { name: "Create 2 invitations" }).click();
    await expect(page.getByRole("link", { name: "Letters (PDF)" })).toBeVisible();
  });

  const letters = await readPdf(await download(page, "Letters (PDF)"));
  const pinSheets = await readPdf(await download(page, "PIN sheets (PDF)"));
  const link = (await letters.scan(1)) ?? "";
  const pin = /\d{6}$/.exec(await pinSheets.text(1))?.[0] ?? "";
  expect([letters.pageCount, pinSheets.pageCount]).toEqual([2, 2]);
  expect(await letters.text(1)).toMatch(/ZoëMüllerGroßeStraße1201067Dresden.*Welcome,Zoë/);
  expect(await letters.text(1)).not.toContain(pin);

  await test.step("answer on a phone, correcting the last name", async () => {
    const zoe = await newPerson(browser);
    const correction = { "Enter something else": true, "Last name": "Müller-Nguyễn" };
    await zoe.answer(link, { "Last name": correction }, pin);
    await zoe.close();
  });

  await expect(page.getByRole("row", { name: /Zoë Müller/ })).toContainText(/Answered\s*Last name/);
  await page.getByRole("button", { name: "Zoë Müller" }).click();
  await expect(page.getByRole("dialog")).toContainText("Corrected. You proposed: Müller");

  await test.step("add her father, and print only his letter", async () => {
    const dialog = page.getByRole("dialog");
    await dialog.getByRole("button", { name: "Add a second person" }).click();
    await dialog.getByLabel("Vorname").fill("Tom");
    await dialog.getByLabel("PLZ").fill("1067");
    await dialog.getByRole("button", { name: "Add", exact: true }).click();
    await expect(dialog).toContainText("leading zero");
    await dialog.getByLabel("PLZ").fill("01067");
    await dialog.getByRole("button", { name: "Add", exact: true }).click();
    await expect(dialog.getByRole("link", { name: "Letter (PDF)" })).toBeVisible();
    await page.keyboard.press("Escape");

    await page.getByLabel("Search the list").fill("Tom");
    await expect(page.getByText("Only for those who match")).toBeVisible();
    const letter = await readPdf(await download(page, "Letters (PDF)"));
    expect([letter.pageCount, await letter.text(1)]).toEqual([
      1,
      expect.stringContaining("TomMüller"),
    ]);
    await page.getByLabel("Search the list").fill("");
  });

  expect(parse(await download(page, "Export answers"), { columns: true, bom: true })).toMatchObject(
    [
      {
        "Schülernr.": "S-1",
        Name: "Müller",
        "Invitation status": "active",
        Corrected: "Last name",
        "Last name (answer)": "Müller-Nguyễn",
        "Date of birth (answer)": "2013-04-03",
        "Street address (answer)": "Zoë Müller, Große Straße 12, 01067 Dresden, Germany",
      },
      { "Schülernr.": "S-2", "Invitation status": "invited", Corrected: "" },
      { "Schülernr.": "S-3", "Invitation status": "skipped" },
      { "Schülernr.": "S-1", Vorname: "Tom", Geburtsdatum: "2013-04-03" },
    ],
  );
});

test("a workbook with two lists asks for the sheet, and a damaged one says so", async ({
  page,
  api,
}) => {
  await api.forms.create.mutate({
    name: "Names",
    content: { onNewRelationship: { items: [ask("GivenName")] } },
  });
  const file = workbook(
    ["7a", "7b"].map((name) => ({ name, rows: [["First name"], [`Ada from ${name}`]] })),
  );
  await page.goto("/invitations/new");

  await chooseList(page, "Names", "classes.xlsx", file.subarray(0, 200));
  await expect(page.getByText("The workbook is damaged")).toBeVisible();
  await chooseList(page, "Names", "classes.xlsx", file);
  await page.getByRole("radio", { name: "7b" }).check();
  await expect(page.getByRole("cell", { name: "Ada from 7b" })).toBeVisible();
});

test("a running list shows its progress, and can be stopped and deleted", async ({
  page,
  rest,
}) => {
  // Hashing a PIN takes long enough for the list to be running whenever the page gets to it.
  const body = new FormData();
  body.set("file", new File([people(5000)], "Customers.csv"));
  body.set("options", JSON.stringify({ form: { items: [givenName] }, pinLength: 6 }));
  await page.goto("/invitations");
  const { id } = await rest("POST", "/InvitationLists", body);

  await page.goto(`/invitations/${id}`);
  await expect(page.getByRole("progressbar", { name: /of 5,000 codes made/ })).toBeVisible();
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("button", { name: "Make the remaining codes" })).toBeVisible();

  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Delete list" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete list" }).click();
  await expect(page).toHaveURL("/invitations");
  await expect(rest("GET", `/InvitationLists/${id}`)).rejects.toThrow("404");
});
