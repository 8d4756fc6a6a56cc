import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "../console/fixtures";

async function run(command: string, key = "") {
  const env = { PATH: process.env.PATH, PAIRLINE_API_KEY: key } as unknown as NodeJS.ProcessEnv;
  return JSON.parse((await promisify(execFile)("bash", ["-c", command], { env })).stdout);
}

test("the reference opens with calls that work, and describes and tries a route", async ({
  page,
  pairline,
}) => {
  await page.goto("/docs/swagger");
  const step = async (name) =>
    run(await page.getByRole("group", { name }).innerText(), pairline.apiKey);
  const { address } = (await step("Make a first call")).result;
  expect((await step("Ask for a first name")).result.createdBy).toBe(address);
  expect(await step("Read the answers")).toEqual({ result: [] });

  await page.getByRole("searchbox", { name: "Search the routes" }).fill("post tokens/own");
  await expect(page.getByRole("main").locator("summary")).toHaveCount(1);
  await page.getByText("Publish a Token").click();
  await page.locator("summary", { hasText: "passwordProtection" }).first().click();
  await expect(page.getByText("passwordIsPin")).toBeVisible();
  await page.getByText("Try it", { exact: true }).click();
  await page.getByLabel("API key", { exact: true }).fill(pairline.apiKey);
  await page.getByRole("button", { name: "Send" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Send" }).click();
  await expect(page.getByRole("group", { name: "Answer 201" })).toContainText(address);

  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
});

test("a new key is shown with a call that its scopes allow", async ({ page }) => {
  await page.goto("/settings/api-keys");
  await page.getByRole("button", { name: "Create key" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("Mail room");
  await dialog.getByLabel("Only what I choose").check();
  await dialog.getByLabel("core:messages").check();
  await dialog.getByRole("button", { name: "Create key" }).click();

  const call = await page.getByRole("group", { name: "Try it in a terminal" }).innerText();
  expect(await run(call)).toEqual({ result: [] });
});

test("a program that mistypes a path gets 404, not the sign-in page", async ({ pairline }) => {
  for (const path of ["/core/v1/Messages", "/Monitorin/Version", "/api/core/v2/Messages"]) {
    const response = await fetch(pairline.url + path, {
      headers: { "X-API-KEY": pairline.apiKey },
    });
    expect([response.status, (await response.json()).error.code]).toEqual([
      404,
      "error.connector.http.routeDoesNotExist",
    ]);
    expect(Date.parse(response.headers.get("X-Response-Time"))).not.toBeNaN();
  }
});
