import { Webhook } from "standardwebhooks";
import { startReceiver, type Receiver } from "@/server/events/delivery/testing/receiver";
import { expect, test } from "./fixtures";

test.use({
  pairlineOptions: {
    env: { PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true" },
    config: { modules: { webhooks: { enabled: true, retrySchedule: [] } } },
  },
});

let crm: Receiver;
test.beforeEach(async () => void (crm = await startReceiver()));
test.afterEach(() => crm.close());

test("a webhook is added, tested with its secret, edited and deleted", async ({ page }) => {
  await page.goto("/webhooks");
  await expect(page.getByText("No webhooks yet")).toBeVisible();
  await page.getByRole("button", { name: "Add webhook" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name", { exact: true }).fill("CRM");
  await dialog.getByLabel("URL", { exact: true }).fill("crm");
  await dialog.getByLabel("Only some").check();
  await dialog.getByLabel("QR code answered").check();
  await dialog.getByRole("combobox", { name: "Authentication" }).selectOption("API key");
  await dialog.getByLabel("API key", { exact: true }).fill("open sesame");
  await dialog.getByRole("button", { name: "Add webhook" }).click();
  await expect(dialog.getByLabel("URL", { exact: true })).toHaveAccessibleDescription(
    /starts with https/,
  );
  await dialog.getByLabel("URL", { exact: true }).fill(`${crm.url}/hook?tenant=7`);
  await dialog.getByRole("button", { name: "Add webhook" }).click();
  await expect(page.getByRole("heading", { name: "CRM" })).toBeVisible();
  await expect(page.getByTitle("consumption.outgoingRequestCreatedAndCompleted")).toBeVisible();

  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await dialog.getByLabel("Name", { exact: true }).fill("Billing");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("heading", { name: "Billing" })).toBeVisible();

  await page.getByRole("button", { name: "Send a test" }).click();
  await expect(page.getByRole("row", { name: /pairline.webhookTest/ })).toContainText("Delivered");
  await page.getByRole("button", { name: "Show secret" }).click();
  const secret = await page.getByText(/^whsec_/).innerText();
  const [{ path, headers, body }] = crm.posts;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({
    trigger: "pairline.webhookTest",
  });
  expect([path, headers["x-api-key"]]).toEqual(["/hook?tenant=7", "open sesame"]);

  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No webhooks yet")).toBeVisible();
});

test("failed deliveries show their answers, and are resent and recovered", async ({
  page,
  api,
  rest,
}) => {
  crm.respond = (_, response) => void response.writeHead(500).end("<b>Database is down</b>");
  const { id } = await api.webhooks.create.mutate({
    name: "CRM",
    url: crm.url,
    triggers: ["consumption.*"],
  });
  for (const value of ["One", "Two", "Three"]) {
    await rest("POST", "/Attributes", { content: { value: { "@type": "Pseudonym", value } } });
  }
  await page.goto(`/webhooks/${id}`);
  await expect(page.getByText("The latest attempt failed: HTTP 500")).toBeVisible();
  await expect(page.getByRole("row", { name: /Failed/ })).toHaveCount(3);

  crm.respond = () => 200;
  await page.getByRole("button", { name: "consumption.attributeCreated" }).first().click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("group", { name: "Answer to attempt 1" })).toHaveText(
    "<b>Database is down</b>",
  );
  await dialog.getByRole("button", { name: "Send again" }).click();
  await expect(dialog.getByRole("listitem").first()).toContainText(/Attempt 2.*HTTP 200/);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Recover…" }).click();
  await dialog.getByRole("button", { name: "Recover" }).click();
  await expect(page.getByText("2 events queued")).toBeVisible();
  await expect(page.getByRole("row", { name: /Delivered/ })).toHaveCount(3);
});
