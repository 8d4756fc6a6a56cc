import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { startPairline } from "../support/pairline-process";
import { expect, test } from "./fixtures";

const password = "a rather long password";

async function signIn(page: Page, name: string, secret: string) {
  await page.getByLabel("User name").fill(name);
  await page.getByLabel("Password").fill(secret);
  await page.getByRole("button", { name: "Sign in" }).click();
}

async function choosePassword(page: Page, chosen: string) {
  await page.getByLabel("New password").fill(chosen);
  await page.getByLabel("Repeat the password").fill(chosen);
}

test("the printed link sets up the first account, once", async ({ browser }) => {
  const fresh = await startPairline({ env: { PAIRLINE_ADMIN_PASSWORD: undefined } });
  const page = await browser.newPage();
  try {
    await page.goto(fresh.url);
    await expect(page.getByText("Open the set-up link")).toBeVisible();

    const link = /\S+\/setup#\S+/.exec(fresh.output())?.[0] ?? "";
    await page.goto(link);
    await choosePassword(page, password);
    await page.getByLabel("Repeat the password").fill(`${password}!`);
    await expect(page.getByText("The two passwords differ.")).toBeVisible();
    await choosePassword(page, password);
    await page.getByRole("button", { name: "Set password and sign in" }).click();
    await expect(page).toHaveURL(`${fresh.url}/`);

    await page.goto(link);
    await expect(page.getByText("was used already")).toBeVisible();
  } finally {
    await page.close();
    await fresh.stop();
  }
});

test("an invited colleague joins, protects the account with a code, and signs in with it", async ({
  page,
  context,
}) => {
  await page.goto("/settings");
  await page.getByRole("link", { name: "Users" }).click();
  await expect(page.getByRole("row", { name: /admin You/ })).toBeVisible();
  await page.getByRole("button", { name: "Invite user" }).click();
  await page.getByLabel("User name").fill("Grace");
  await page.getByLabel("Viewer").check();
  await page.getByRole("button", { name: "Create link" }).click();
  const link = await page.getByText("/join#").innerText();

  await context.clearCookies();
  await page.goto(link);
  await expect(page.getByLabel("User name")).toHaveValue("grace");
  await choosePassword(page, "the first password");
  await page.getByRole("button", { name: "Set password and sign in" }).click();
  await expect(page).toHaveURL("/");

  await page.goto("/settings/account");
  await expect(page.getByText("Signed in as grace (Viewer)")).toBeVisible();
  await page.getByLabel("Current password").fill("the first password");
  await choosePassword(page, password);
  await page.getByRole("button", { name: "Change password" }).click();
  await expect(page.getByText("Your password was changed.").first()).toBeVisible();

  await page.getByRole("button", { name: "Switch on" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Current password").fill(password);
  await dialog.getByRole("button", { name: "Continue" }).click();
  const app = new TOTP({ secret: await dialog.locator("code").innerText() });
  await dialog.getByLabel("Code", { exact: true }).fill(app.generate());
  await dialog.getByRole("button", { name: "Switch on" }).click();
  await expect(dialog.getByRole("listitem")).toHaveCount(10);
  const recoveryCode = await dialog.getByRole("listitem").first().innerText();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Switch off" })).toBeVisible();

  await page.goto("about:blank");
  await context.clearCookies();
  await page.goto("/settings/users");
  await signIn(page, "grace", "the first password");
  await expect(page.getByText("The user name or the password is wrong.")).toBeVisible();
  await signIn(page, "grace", password);
  await page.getByLabel("Code").fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await page.getByRole("button", { name: "Sign in" }).click();

  await expect(page).toHaveURL("/settings/users");
  await expect(page.getByText("This needs the role admin, and yours is viewer.")).toBeVisible();

  await page.goto("about:blank");
  await context.clearCookies();
  await page.goto("/settings/account");
  await signIn(page, "grace", password);
  await page.getByRole("button", { name: /recovery code/i }).click();
  await page.getByLabel("Recovery code").fill(recoveryCode);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.getByText("You have 9 unused recovery codes")).toBeVisible();
});

test("a key is shown once, works until it is revoked, and both steps are in the audit log", async ({
  page,
  request,
}) => {
  await page.goto("/settings/api-keys");
  await expect(page.getByText("No keys yet")).toBeVisible();
  await page.getByRole("button", { name: "Create key" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("School office");
  await dialog.getByLabel("Only what I choose").check();
  await dialog.getByRole("button", { name: "Create key" }).click();
  await expect(dialog.getByText("Choose at least one scope.")).toBeVisible();
  await dialog.getByLabel("core:messages").check();
  await dialog.getByRole("button", { name: "Create key" }).click();

  const key = await page.getByText(/^pairline_[\w-]{43}$/).innerText();
  const status = async () =>
    (await request.get("/api/core/v1/Messages", { headers: { "X-API-KEY": key } })).status();
  expect(await status()).toBe(200);
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByText(key)).toHaveCount(0);

  await page.getByRole("button", { name: "Revoke" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByRole("row", { name: /School office.*Revoked/ })).toBeVisible();
  expect(await status()).toBe(401);

  await page.goto("/settings/audit?q=school");
  await expect(page.getByRole("row")).toHaveText([
    /Time/,
    /admin.*Revoked an API key/,
    /admin.*Created an API key.*core:messages/,
  ]);
});
