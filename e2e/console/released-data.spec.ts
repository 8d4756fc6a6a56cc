import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { downloadFrom } from "./downloads";
import { expect, test as base } from "./fixtures";
import { answer, give } from "./practice";

const unpack = async (ending: string) =>
  gunzipSync(await readFile(`e2e/formats/stored/0001_initial.${ending}.gz`));

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async pairlineOptions({}, provide) {
    const folder = await mkdtemp(join(tmpdir(), "pairline-released-"));
    await writeFile(join(folder, "pairline.db"), await unpack("db"));
    const { masterKey } = JSON.parse(String(await unpack("json")));
    await provide({ env: { PAIRLINE_DATA_DIR: folder, PAIRLINE_MASTER_KEY: masterKey } });
    await rm(folder, { recursive: true, force: true });
  },
});

test("the first release's data fills the queue and a form's page, and its contacts are asked and reminded", async ({
  page,
  api,
  pairline,
}) => {
  const total = (label: string) => page.locator(`dt:text-is("${label}") + dd`);
  const rowOf = (name: string) => page.getByRole("row", { name });

  await test.step("what was waiting is in the queue", async () => {
    await page.goto("/");
    await expect(page.getByRole("list", { name: "Open" }).getByRole("listitem")).toHaveText([
      /Hannah Krüger.*Application/,
      /Luca Moretti.*Application/,
      /Ida Lindqvist.*Application/,
      /Details for the funding application/,
      /Re: Your first lesson|Your grant/,
      /Re: Your first lesson|Your grant/,
      /Failure/,
    ]);
  });

  await test.step("its answers are summed up, and its invited people are missing", async () => {
    await page.getByRole("link", { name: "Enrolment for the spring term" }).click();
    await expect(total("Answered")).toHaveText("9 of 11");
    await expect(page.getByRole("region", { name: "Instrument" })).toContainText("9 answers");
    await page.getByRole("button", { name: "Missing 2" }).click();
    const invited = page.getByRole("table", { name: "Invited: Waiting list" });
    await expect(invited.getByRole("link")).toHaveCount(2);
  });

  await test.step("one of its forms is sent, answered, withdrawn and reminded of", async () => {
    await page.goto("/forms");
    await page.getByRole("link", { name: "Newsletter" }).click();
    await page.getByRole("button", { name: "Send", exact: true }).first().click();
    await page.getByRole("radio", { name: "Every active contact" }).check();
    await page.getByRole("button", { name: "Send to 7 people" }).click();
    await expect(page).toHaveURL(/sendings/);
    await page.goto("/forms");
    await expect(rowOf("Newsletter")).toContainText("0 of 7 answered");
    await page.getByRole("link", { name: "Newsletter" }).click();
    await page.getByRole("button", { name: "Missing 7" }).click();

    const formId = new URL(page.url()).pathname.slice(-20);
    const { items } = await api.responses.participants.query({ formId });
    const { person, requestId } = items.find((row) => row.person.name === "Amira Haddad");
    await answer(api, person.peer, requestId, [
      give("EMailAddress", "amira@example.org"),
      { accept: true },
    ]);
    await expect(rowOf("Amira Haddad")).toBeHidden();
    await page.getByRole("button", { name: "Withdraw the request to Jonas Weber" }).click();
    await page.getByRole("alertdialog").getByRole("button", { name: "Withdraw" }).click();
    await expect(total("Answered")).toHaveText("1 of 6");

    await page.getByRole("button", { name: "Remind 5" }).click();
    await page.getByRole("button", { name: "Send reminder" }).click();
    await expect
      .poll(async () => (await api.sendings.list.query({ formId })).items[0])
      .toMatchObject({ kind: "Mail", status: "Completed", counts: { done: 5 } });

    await page.getByRole("button", { name: "All responses" }).click();
    await expect(rowOf("Jonas Weber")).toContainText("Withdrawn");
    await page.getByRole("button", { name: "Export" }).click();
    const { text } = await downloadFrom(page.getByRole("menuitem", { name: "CSV" }));
    expect(text).toContain('"Amira Haddad",amira@example.org,Given,Answered');
    expect(text).toContain('"Jonas Weber",,,Withdrawn');
  });

  await page.close();
  await pairline.kill("SIGTERM");
});
