import type { Page } from "@playwright/test";
import { readPdf } from "../support/read-pdf";
import { expect, test } from "../wallet/fixtures";
import { signIn } from "./client";
import { bytesFrom } from "./downloads";
import { askConsent, askFor, askName, publishForm } from "./practice";

// Sample data.
const insurer = "Elbe Mutual";
const marketing = "You may send me offers by post.";
const address = {
  Recipient: "Greta Lindner",
  Postcode: "01067",
  City: "Dresden",
  Country: "Germany",
};

const entryOf = (page: Page, name: string | RegExp) =>
  page.getByRole("region", { name: "Queue" }).getByRole("listitem").filter({ hasText: name });
const openEntry = (page: Page) => page.getByRole("region", { name: "Open entry" });

async function finish(page: Page) {
  await openEntry(page).getByRole("button", { name: "Done" }).click();
  await expect(openEntry(page).getByText(/^Done by/)).toBeVisible();
}

test("an insurer's year: two clerks share a move, a withdrawn consent and a request for data", async ({
  page: anna,
  phone,
  browser,
  api,
  pairline,
}) => {
  test.slow();
  await api.organisation.save.mutate({ name: insurer });
  const { link } = await publishForm(api, "Become a member", [
    ...askName,
    askFor("StreetAddress"),
    askConsent("Offers", marketing, false),
  ]);

  const password = "a long enough password";
  const { url } = await api.access.inviteUser.mutate({ name: "ben", role: "operator" });
  const desk = await browser.newContext({ baseURL: pairline.url });
  await desk.request.post("/trpc/session.redeemLink", {
    data: { token: url.split("#")[1], password },
  });
  await desk.addCookies([(await signIn(pairline.url, "ben", password)).cookie]);
  const ben = await desk.newPage();
  await Promise.all([anna.goto("/"), ben.goto("/")]);
  const greta = await phone();

  await test.step("an application that one clerk accepts leaves the other's queue", async () => {
    await greta.answer(link, {
      "First name": "Greta",
      "Last name": "Lindner",
      ...address,
      Street: "Altmarkt",
      "House number": "3",
      Offers: true,
    });
    await expect(entryOf(anna, "Greta Lindner")).toContainText("Application");
    await entryOf(ben, "Greta Lindner").click();
    await expect(openEntry(ben)).toContainText("Altmarkt 3");
    await ben.getByRole("button", { name: "Accept Greta Lindner" }).click();
    await expect(anna.getByText("All done")).toBeVisible();
    await expect(greta.screen.getByText(`${insurer} has your answer`)).toBeVisible();
  });

  await test.step("a change of address stands old beside new, and is handed to a colleague", async () => {
    await greta.changeDetail("Street address", { Street: "Neumarkt", "House number": "12" });
    await entryOf(anna, "Changed detail").click();
    await expect(openEntry(anna).getByRole("definition")).toHaveText([/Altmarkt 3/, /Neumarkt 12/]);
    await openEntry(anna).getByLabel("Assigned to").selectOption("ben");

    await ben.getByRole("button", { name: "Assigned to me 1" }).click();
    await entryOf(ben, "Changed detail").click();
    await finish(ben);
    await expect(openEntry(anna)).toContainText("Done by ben");
  });

  await test.step("a consent is withdrawn in the wallet", async () => {
    await greta.withdrawConsent(insurer);
    await entryOf(anna, "Consent withdrawn").click();
    await expect(openEntry(anna).getByRole("blockquote")).toHaveText(marketing);
    await finish(anna);
  });

  await test.step("a request for data stays unread for the other clerk, and is answered with the export", async () => {
    await greta.writeMail(insurer, "My data", "Please send me everything that you hold about me.");
    await ben.goto("/");
    await entryOf(ben, "My data").click();
    await expect(openEntry(ben)).toContainText("everything that you hold");
    await expect(entryOf(ben, "My data").getByLabel("Unread")).toBeHidden();
    await anna.reload();
    await expect(entryOf(anna, "My data").getByLabel("Unread")).toBeVisible();

    await openEntry(ben).getByRole("link", { name: "Greta Lindner" }).click();
    await ben.getByRole("button", { name: "More actions" }).click();
    const buffer = await bytesFrom(ben.getByRole("menuitem", { name: /PDF/ }));
    const pdf = await readPdf(new Uint8Array(buffer));
    expect(await pdf.text(1)).toContain("Neumarkt12");

    await ben.goBack();
    await ben.getByRole("button", { name: "Reply" }).click();
    await ben.getByLabel("Message", { exact: true }).fill("Here it is.");
    await ben
      .locator("input[type=file]")
      .setInputFiles({ name: "Your data.pdf", mimeType: "application/pdf", buffer });
    await ben.getByRole("button", { name: "Remove Your data.pdf" }).waitFor();
    await ben.getByRole("button", { name: "Send", exact: true }).click();
    await finish(ben);

    await greta.open("Re: My data");
    expect(await bytesFrom(greta.button("Your data.pdf"))).toEqual(buffer);
    await expect(anna.getByText("Nothing needs you right now.")).toBeVisible();
    await anna.goto("/mail?view=sentMail");
    await expect(anna.getByRole("row", { name: "Re: My data" })).toContainText("ben");
  });

  await desk.close();
});
