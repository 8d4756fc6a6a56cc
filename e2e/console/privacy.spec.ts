import path from "node:path";
import { openDatabase } from "@/server/db/database";
import { restParty } from "../support/rest-party";
import { startPairline } from "../support/pairline-process";
import { onboard } from "../resilience/workload";
import { expect, test } from "./fixtures";

test("an admin chooses a retention time, and finds that and a contact's export in the audit log", async ({
  page,
  pairline,
  api,
}) => {
  const other = await startPairline({ backboneUrl: pairline.backboneUrl });
  const [office, person] = await Promise.all([pairline, other].map(restParty));
  await onboard(office, person, "Adalie").finally(other.stop);
  const [{ id }] = (await api.contacts.list.query({})).items;
  await page.request.get(`/console-api/contacts/${id}/export`);

  await page.goto("/settings/retention");
  await page.getByLabel("Rejected applicants").selectOption("Delete after 30 days");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Nothing is old enough to be deleted today.")).toBeVisible();
  await page.getByRole("alertdialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("The retention times were saved.").first()).toBeVisible();

  await page.goto("/settings/audit?q=retention times");
  await expect(page.getByRole("row")).toHaveText([/Time/, /Rejected applicants: 30 days/]);
  await page.goto("/settings/audit?q=adalie");
  const exported = page.getByRole("row", { name: /Exported a contact's data/ });
  await exported.getByRole("link", { name: "Adalie" }).click();
  await expect(page).toHaveURL(`/contacts/${id}`);

  await api.contacts.erase.mutate({ id });
  await page.goto("/settings/audit");
  await expect(exported).toContainText("Contact, deleted");
  await expect(page.getByText("Adalie")).toHaveCount(0);
});

test("a clock that has jumped is warned of, by doctor too, until an admin confirms it", async ({
  page,
  pairline,
}) => {
  await pairline.kill("SIGTERM");
  const database = await openDatabase({ location: path.join(pairline.dataDir, "pairline.db") });
  const clock = new Date(Date.now() - 365 * 86_400_000);
  await database.transaction((tx) => tx.retention.updateMany({ data: { clock } }));
  await database.close();
  await pairline.restart();
  await expect.poll(async () => (await page.request.get("/health")).text()).toContain("clock");
  expect((await pairline.run(["doctor"])).output).toMatch(/warning +health +The clock seems wrong/);

  await page.goto("/");
  const warning = page.getByText("The server's clock seems wrong");
  await expect(warning).toBeVisible();
  await page.getByRole("button", { name: "The clock is right" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "The clock is right" }).click();
  await expect(warning).toHaveCount(0);
});
