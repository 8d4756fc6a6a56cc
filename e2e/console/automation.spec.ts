import { expect, test } from "./fixtures";
import { apply, askFor, askName, patiently, publishForm, startPartner } from "./practice";

test("a rule is written in plain words, tried on past requests, and then decides", async ({
  page,
  api,
  rest,
  pairline,
}) => {
  await rest("POST", "/Attributes", {
    content: { value: { "@type": "Website", value: "https://school.example" } },
  });
  const partner = await startPartner(pairline, api, "Youth Office");
  const received = async (title: string, ...valueTypes: string[]) => {
    const id = await partner.ask({ title, items: valueTypes.map((type) => askFor(type)) });
    await rest("POST", "/Account/Sync");
    return rest("GET", `/Requests/Incoming/${id}`);
  };

  try {
    await received("Directory entry", "Website");
    await received("Grant", "Website", "PhoneNumber");
    await page.goto("/automation");
    await expect(page.getByText("No rules yet")).toBeVisible();
    await page.getByRole("link", { name: "New rule" }).click();
    await page.getByLabel("Name", { exact: true }).fill("Give our website");
    const addCondition = (label: string) =>
      page.getByLabel("Add a condition…").selectOption({ label });
    await addCondition("Sender");
    await page.getByRole("checkbox", { name: "Youth Office" }).check();
    await addCondition("Kind of item");
    await page.getByRole("combobox", { name: "Kind of item" }).selectOption("Asks us for a detail");
    await expect(page.getByText("gives away only what you name")).toBeVisible();
    await addCondition("Detail asked for");
    await page.getByRole("combobox", { name: "Detail asked for" }).selectOption("Website");

    const tried = page.getByRole("list", { name: "What it would have done" }).getByRole("listitem");
    await expect(tried).toHaveText([
      /Grant.*Would wait.*other items/,
      /Directory entry.*Would accept/,
    ]);
    await page.getByRole("button", { name: "Save, switched off" }).click();
    await expect(page.getByText("Sender: Youth Office")).toBeVisible();
    expect(await received("Too early", "Website")).toMatchObject({
      status: "ManualDecisionRequired",
    });

    const toggle = page.getByRole("switch", { name: "Give our website" });
    await toggle.click();
    await expect(page.getByRole("alertdialog")).toContainText("Applies to 3 of 3 recent requests.");
    await page.getByRole("button", { name: "Switch on" }).click();
    await expect(toggle).toBeChecked();
    expect(await received("In time", "Website")).toMatchObject({
      decidedByRule: "Give our website",
    });
  } finally {
    await partner.stop();
  }

  await page.getByRole("button", { name: "Actions for Give our website" }).click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await page.getByRole("radio", { name: "Reject" }).check();
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.getByRole("list", { name: "Rules for incoming requests" })).toContainText(
    /Reject.*Detail asked for: Website/,
  );
});

test("new contacts are accepted once that rule is switched on", async ({ page, api, rest }) => {
  await page.goto("/automation");
  const toggle = page.getByRole("switch", { name: "Accept new contacts" });
  await toggle.click();
  await page.getByRole("button", { name: "Switch on" }).click();
  await expect(toggle).toBeChecked();

  const { link } = await publishForm(api, "Enrolment", askName);
  const { id } = await apply(api, "Ada Lovelace", link);
  await expect
    .poll(() => rest("GET", `/Relationships/${id}`), patiently)
    .toMatchObject({ status: "Active" });
});
