import { AxeBuilder } from "@axe-core/playwright";
import { startMailServer } from "@/server/features/email/smtp.fixture";
import { givenName, propose } from "@/server/features/invitations/forms.fixture";
import { newPerson } from "../wallet/person";
import { expect, test } from "./fixtures";

let mail: Awaited<ReturnType<typeof startMailServer>>;
test.use({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async pairlineOptions({}, provide) {
    mail = await startMailServer();
    await provide({
      env: { PAIRLINE_SMTP_URL: mail.url, PAIRLINE_SMTP_FROM: "office@example.org" },
    });
    await mail.close();
  },
});

const list = "First name,Surname,E-mail\nIda,Roth,ida@example.org\nBen,Keller,ben(at)example.org";

async function linksInEmail(number: number): Promise<string[]> {
  await expect.poll(() => mail.received.length).toBe(number);
  return mail.received.at(-1)?.body.match(/http:\S+/g) ?? [];
}

test("an invitation goes by e-mail, a notice follows, and its link stops them", async ({
  page,
  api,
  rest,
  browser,
}) => {
  const items = [givenName, propose({ "@type": "EMailAddress", value: "{{E-mail}}" })];
  await api.forms.create.mutate({ name: "Address", content: { onNewRelationship: { items } } });
  await api.organisation.save.mutate({ name: "Sample School" });
  const next = page.getByRole("button", { name: "Continue" });

  await page.goto("/invitations/new");
  await page.getByLabel("Form", { exact: true }).selectOption({ label: "Address" });
  await page
    .getByLabel("List", { exact: true })
    .setInputFiles({ name: "Parents.csv", buffer: Buffer.from(list), mimeType: "text/csv" });
  await next.click();
  await expect(page.getByLabel("Your reference")).toBeVisible();
  await next.click();
  await page.getByLabel("By e-mail").check();
  await page.getByRole("button", { name: "Skip row 3" }).click();
  await next.click();
  await page.getByLabel("Accept everyone who answers").click();
  await page.getByRole("button", { name: "Send 1 invitation" }).click();

  const [link = ""] = await linksInEmail(1);
  expect(mail.received[0]).toMatchObject({
    to: ["ida@example.org"],
    body: expect.stringMatching(/^Dear Ida Roth,.*Sample School/s),
  });
  await expect(page.getByRole("row", { name: /Ida Roth/ })).toContainText("Sent");

  const ida = await newPerson(browser);
  await ida.answer(link, {});
  await expect(page.getByRole("row", { name: /Ida Roth/ })).toContainText("Answered");
  await expect.poll(() => rest("GET", "/Relationships?status=Active")).toHaveLength(1);
  const [{ id, peer }] = await rest("GET", "/Relationships");
  const content = { "@type": "Mail", to: [peer], subject: "Marks", body: "Private" };
  await rest("POST", "/Messages", { recipients: [peer], content });

  const [wallet = "", stop = ""] = await linksInEmail(2);
  expect(JSON.stringify(mail.received[1])).not.toMatch(/Marks|Private/);
  await ida.page.goto(wallet);
  await ida.open("Marks");

  await ida.page.goto(stop);
  const { violations } = await new AxeBuilder({ page: ida.page }).setLegacyMode().analyze();
  expect(violations).toEqual([]);
  await ida.page.getByRole("button", { name: "Stop e-mails" }).click();
  await expect(ida.page.getByRole("heading")).toHaveText("You get no more e-mails");

  await page.goto(`/contacts/${id}`);
  const notices = page.getByLabel("Tell them by e-mail when something waits");
  await expect(notices).not.toBeChecked();
  await notices.click();
  await expect(notices).toBeChecked();
  await ida.page.goto(stop);
  await expect(ida.page.getByRole("heading")).toHaveText("Stop these e-mails?");
  await ida.close();
});
