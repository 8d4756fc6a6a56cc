import type { Page } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { unzipSync, zipSync } from "fflate";
import { propose } from "@/server/features/invitations/forms.fixture";
import { readPdf } from "../support/read-pdf";
import { expect, school, test } from "../wallet/fixtures";
import { bytesFrom } from "./downloads";
import { askFor, askQuestion } from "./practice";

// Sample data. Two pupils share a name, and the last one never answers.
const classList = `Pupil number,First name,Last name,Class
S-1,Ida,Klein,5b
S-2,Jörg,Fischer-Roth,5b
S-3,Ida,Klein,10a
S-4,Tom,Vogt,10a`;

const enrolment = {
  title: "Enrolment",
  items: [
    propose({ "@type": "GivenName", value: "{{First name}}" }),
    propose({ "@type": "Surname", value: "{{Last name}}" }),
  ],
};
const trip = {
  title: "Trip to the zoo",
  items: [
    askQuestion("May your child go?", { "@type": "BooleanFormFieldSettings" }),
    askFor("IdentityFileReference"),
  ],
};

const pdf = (text: string) => Buffer.from(`%PDF-1.4 ${text}`);
const slipOf = (name: string) => ({
  name: `${name}.pdf`,
  mimeType: "application/pdf",
  buffer: pdf(`Signed for ${name}`),
});

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const totalOf = (page: Page, label: string) => page.locator(`dt:text-is("${label}") + dd`);
const rows = (page: Page) => page.locator("tbody").getByRole("row");

async function selectAll(page: Page, count: number) {
  await expect(rows(page)).toHaveCount(count);
  await page.getByRole("table").getByRole("checkbox").first().check();
}

async function selectGroup(page: Page, name: string, count: number) {
  await page.goto("/contacts/groups");
  await page.getByRole("link", { name }).click();
  await expect(page).toHaveURL(/group=/);
  await selectAll(page, count);
}

test("a school's year, from two classes in a spreadsheet to the erasure of the leavers", async ({
  page,
  phone,
  api,
}) => {
  test.slow();
  for (const request of [enrolment, trip])
    await api.forms.create.mutate({ name: request.title, content: { onNewRelationship: request } });
  const [ida, joerg, leaver] = [await phone(), await phone(), await phone()];

  await test.step("two classes are invited by letter, and answer on their phones", async () => {
    await page.goto("/invitations/new");
    await page.getByLabel("Form", { exact: true }).selectOption({ label: enrolment.title });
    await page
      .getByLabel("List", { exact: true })
      .setInputFiles({ name: "Pupils.csv", mimeType: "text/csv", buffer: Buffer.from(classList) });
    await button(page, "Continue").click();
    await expect(page.getByLabel("Your reference")).toHaveValue("Pupil number");
    await button(page, "Continue").click();
    await page.getByLabel("In a letter that is handed out").check();
    await expect(page.getByText("Ready to invite: 4")).toBeVisible();
    await button(page, "Continue").click();
    await page.getByLabel("Accept everyone who answers").click();
    await button(page, "Create 4 invitations").click();

    const letters = await bytesFrom(page.getByRole("link", { name: "Letters (PDF)" }));
    const { scan } = await readPdf(new Uint8Array(letters));
    for (const [index, parent] of [ida, joerg, leaver].entries()) {
      await parent.answer((await scan(index + 1)) ?? "", {});
      await expect(parent.screen.getByText(`${school} has your answer`)).toBeVisible();
    }
  });

  await test.step("the register tells namesakes apart, and a list's column fills the groups", async () => {
    await page.goto("/contacts");
    await expect(rows(page)).toHaveText([/Ida Klein.*S-3.*10a/, /Jörg.*S-2.*5b/, /Ida Klein.*S-1/]);
    await page.getByRole("searchbox").fill("vogt");
    await expect(page.getByRole("link", { name: "Tom Vogt" })).toBeVisible();

    for (const [name, count] of [
      ["5b", 2],
      ["10a", 1],
    ] as const) {
      await page.goto("/contacts");
      await page.getByLabel("List column").selectOption("Class");
      await page.getByLabel("Value").selectOption(name);
      await selectAll(page, count);
      await button(page, "Add to a group").click();
      await page.getByLabel("Name of the new group").fill(`Class ${name}`);
      await button(page, "Add").click();
      await expect(rows(page).first()).toContainText(`Class ${name}`);
    }
  });

  await test.step("one class gets a permission slip, and whoever is missing is reminded", async () => {
    await selectGroup(page, "Class 5b", 2);
    await button(page, "Send a form").click();
    await page.getByRole("radio", { name: trip.title }).check();
    await button(page, "Send to 2 people").click();
    await expect(totalOf(page, "Sent")).toHaveText("2 of 2");

    await ida.open(trip.title);
    await ida.send({ Yes: true, File: slipOf("Ida") });
    await page.getByRole("link", { name: "See the answers" }).click();
    await button(page, "Remind 1").click();
    await button(page, "Send reminder").click();

    await joerg.open(`Reminder: ${trip.title}`);
    await expect(joerg.screen.getByText("We have not had your answer")).toBeVisible();
    await joerg.open(new RegExp(`^(?!.*Reminder).*${trip.title}`));
    await joerg.send({ Yes: true, File: slipOf("Joerg") });
    await expect(totalOf(page, "Answered")).toHaveText("2 of 2");

    const slips = unzipSync(
      await bytesFrom(page.getByRole("link", { name: "All files as a ZIP" })),
    );
    expect(new Set(Object.values(slips).map((bytes) => Buffer.from(bytes)))).toEqual(
      new Set([slipOf("Ida").buffer, slipOf("Joerg").buffer]),
    );
  });

  await test.step("everyone gets a Mail of their own, whose draft outlasts a reload", async () => {
    await page.goto("/sendings");
    await button(page, "Write to many").click();
    await page.getByLabel("Subject").fill("Reports for {{Class}}");
    await page.getByLabel("Text", { exact: true }).fill("Dear family of ");
    await button(page, "Insert a detail").click();
    await page.getByRole("menuitem", { name: "First name" }).click();
    await page.reload();
    await button(page, "Write to many").click();
    await page.getByLabel("Every active contact").check();
    await button(page, "Preview").click();
    await expect(page.getByRole("region", { name: "Preview" })).toContainText(
      /S-3.*Reports for 10a.*Dear family of Ida/,
    );
    await button(page, "Send to 3 people").click();

    await joerg.open("Reports for 5b");
    await expect(joerg.screen.getByText("Dear family of Jörg")).toBeVisible();
    await ida.open("Reports for 5b");
    await ida.tab("Overview");
    await expect(ida.screen.getByText("Reminder")).toHaveCount(0);
  });

  await test.step("certificates from a ZIP are matched by reference, and collected", async () => {
    await page.goto("/sendings");
    await button(page, "Hand out documents").click();
    await page.getByLabel("What are these documents?").fill("School report");
    await button(page, "Continue").click();
    const names = ["S-1", "Jörg", "S-3", "S-4"].map((name) => `Report_${name}.pdf`);
    const zip = zipSync(Object.fromEntries(names.map((name) => [name, pdf(name)])));
    await page.locator("input[type=file]").setInputFiles({
      name: "Reports.zip",
      mimeType: "application/zip",
      buffer: Buffer.from(zip),
    });
    await expect(rows(page)).toHaveCount(4);
    await button(page, "Read them so").click();
    await expect(page.getByLabel("Text before it")).toHaveValue("Report_");
    await expect(rows(page)).toHaveText([/Ida.*S-1/, /Fits nobody/, /Ida.*S-3/, /Fits nobody/]);

    await button(page, "Choose who gets Report_Jörg.pdf").click();
    await page.getByRole("radio", { name: "Jörg Fischer-Roth" }).check();
    await button(page, "Assign").click();
    await button(page, "Hand out to 3 people").click();
    await expect(page.getByRole("alertdialog")).toContainText("1 document has no recipient");
    await button(page, "Hand out").click();

    for (const [parent, name] of [
      [ida, "Report_S-1.pdf"],
      [leaver, "Report_S-3.pdf"],
    ] as const) {
      await parent.open("School report");
      await parent.send();
      await parent.open(/School report.*New/);
      expect(await bytesFrom(parent.button("Download"))).toEqual(pdf(name));
    }
    await expect(totalOf(page, "Collected")).toHaveText("2 of 3");
    await page.getByRole("button", { name: "Not collected yet" }).click();
    await page.getByRole("link", { name: "Open these in Contacts" }).click();
    await expect(page).toHaveURL(/contacts/);
    await expect(rows(page)).toHaveText([/Jörg/]);
  });

  await test.step("the leavers are erased, and keep their certificate", async () => {
    await selectGroup(page, "Class 10a", 1);
    await button(page, "More for the selection").click();
    await page.getByRole("menuitem", { name: "Erase" }).click();
    await page.getByLabel("Type 1 to confirm").fill("1");
    await button(page, "Erase").click();
    await expect(page.getByText("Everyone has been erased")).toBeVisible();

    await page.goto("/contacts");
    expect(
      parse(await bytesFrom(button(page, "Export")), { columns: true, bom: true }),
    ).toMatchObject([
      { Name: "Jörg Fischer-Roth", Reference: "S-2", Groups: "Class 5b" },
      { Name: "Ida Klein", Reference: "S-1", Groups: "Class 5b" },
    ]);
    await leaver.page.reload();
    expect(await bytesFrom(leaver.button("Download"))).toEqual(pdf("Report_S-3.pdf"));
  });
});
