import { readFile } from "node:fs/promises";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { personAt } from "../wallet/person";
import {
  addItem,
  editorOf,
  expectAnswers,
  fill,
  openInWallet,
  phoneOf,
  previewOf,
} from "./builder-steps";
import { expect, test } from "./fixtures";

test.use({ signedIn: false, permissions: ["clipboard-read", "clipboard-write"] });

function scan(image: Buffer): string {
  const { data, width, height } = PNG.sync.read(image);
  return jsQR(new Uint8ClampedArray(data), width, height)?.data ?? "";
}

const answers = {
  "First name": "Ada",
  "Last name": "Lovelace",
  "Date of birth": "10 December 1815",
  "Phone number": "Left empty",
  Consent: /I accept the library rules\.\s*Given/,
  "It is really me": "Confirmed",
};

test("a composed Request becomes an Active Relationship by QR code, and survives a restart", async ({
  page,
  context,
  pairline,
  rest,
}) => {
  test.slow();

  await test.step("sign in and compose a Request", async () => {
    await page.goto("/forms");
    await page.getByLabel("User name").fill("admin");
    await page.getByLabel("Password").fill(pairline.adminPassword);
    await page.getByRole("button", { name: "Sign in" }).click();
    await page.getByRole("button", { name: "New form" }).click();

    await editorOf(page).getByLabel("Heading").fill("Library card");
    await addItem(page, "Group", { Heading: "About you" });
    for (const detail of ["First name", "Last name", "Date of birth"])
      await addItem(page, detail, {}, "Add to this group");
    await (await addItem(page, "Phone number")).getByRole("switch", { name: "Required" }).click();
    await addItem(page, "Ask them to confirm", { "What they confirm": "It is really me" });

    const consent = await addItem(page, "Ask for consent", {
      "What they agree to": "I accept the library rules.",
    });
    const link = consent.getByLabel("Link to the full text");
    await link.fill("see the notice board");
    await expect(link).toHaveAccessibleDescription(/Must be a link/);
    await link.clear();
    await expect(previewOf(page).getByLabel("I accept the library rules.")).toBeVisible();
  });

  const reference = await test.step("publish it and scan its QR code", async () => {
    await page.getByRole("button", { name: "Publish" }).click();
    await fill(page.getByRole("dialog"), { "Valid until": "2099-06-30", "Limit on uses": "5" });
    await page.getByRole("button", { name: "Create QR code" }).click();

    const code = page.getByRole("img", { name: "QR code for Library card" });
    const scanned = scan(await code.screenshot());
    expect(scanned).toContain(`${pairline.backboneUrl}/r/RLT`);
    await expectAnswers(page, { "Valid until": "30 Jun 2099", "Limit on uses": "5" });

    await page.getByRole("button", { name: "Copy link" }).click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(scanned);

    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download" }).click();
    expect(scan(await readFile(await (await download).path()))).toBe(scanned);

    await page.emulateMedia({ media: "print" });
    await expect(page.getByRole("button")).toHaveCount(0);
    expect(scan(await code.screenshot())).toBe(scanned);
    await page.emulateMedia({ media: null });
    return scanned;
  });
  const templateUrl = page.url();

  const wallet = await context.newPage();
  await test.step("answer it in the sandbox wallet", async () => {
    await wallet.goto("/wallet");
    await wallet.getByLabel("Name", { exact: true }).fill("Practice person");
    await wallet.getByRole("button", { name: "Add person" }).click();
    await openInWallet(wallet, reference);

    const phone = phoneOf(wallet);
    await fill(phone, {
      "First name": "Ada",
      "Last name": "Lovelace",
      Day: "10",
      Month: "12",
      Year: "1815",
    });
    await phone.getByLabel("It is really me").check();
    await phone.getByLabel("I accept the library rules.").check();
    await personAt(wallet, phone).send();
  });

  await test.step("the person appears without a reload, and one click accepts them", async () => {
    await page.getByRole("button", { name: "Reject Ada Lovelace" }).click();
    await page.getByRole("alertdialog").getByRole("button", { name: "Cancel" }).click();
    await page.getByRole("button", { name: "Accept Ada Lovelace" }).click();
    await expect(page.getByRole("row", { name: "Ada Lovelace" })).toContainText("Active");

    await personAt(wallet, phoneOf(wallet)).tab("Contacts");
    await expect(phoneOf(wallet).getByText("In contact")).toBeVisible();
    await wallet.close();
  });

  async function inspect() {
    await page.getByRole("link", { name: "Ada Lovelace" }).click();
    await page.getByRole("link", { name: "Whole form" }).click();
    await expectAnswers(page, answers);

    await page.goto("/events");
    await expect(page.getByRole("link", { name: "QR code published" })).toBeVisible();
    await expect(page.getByRole("link", { name: "QR code answered" })).toBeVisible();
    await expect(page.getByRole("link", { name: "Contact changed status" })).toHaveCount(2);
  }
  await test.step("inspect the Response and the event feed", inspect);

  await test.step("after a restart, all of it is still there", async () => {
    await page.goto("about:blank");
    await pairline.restart();
    await page.goto(templateUrl);
    expect(
      scan(await page.getByRole("img", { name: "QR code for Library card" }).screenshot()),
    ).toBe(reference);
    await inspect();
    expect(await rest("GET", "/Relationships")).toMatchObject([{ status: "Active" }]);

    await page.goto("/wallet?screen=details");
    await expect(phoneOf(page).getByRole("link", { name: "First name" })).toContainText("Ada");
  });
});
