import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  addItem,
  askFor,
  confirmation,
  editorOf,
  expectAnswers,
  fill,
  openForm,
  previewOf,
} from "./builder-steps";
import { expect, test } from "./fixtures";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const group = (title: string, ...items: object[]) => ({
  "@type": "RequestItemGroup",
  title,
  items,
});
const outlineOf = (request) =>
  request.items.map((item) => (item.items ? outlineOf(item) : item.title));

async function paste(page: Page, text: string) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.getByRole("textbox", { name: "The form as JSON" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
}

test("items are reordered by keyboard and by drag, duplicated and removed, and each step can be undone", async ({
  page,
  api,
}) => {
  const id = await openForm(page, api, "Order", [
    confirmation("A"),
    group("G", confirmation("B")),
    confirmation("C"),
  ]);
  const saved = () =>
    expect.poll(async () =>
      outlineOf((await api.forms.get.query({ id })).content.onNewRelationship),
    );
  const handle = (title: string) => page.getByRole("button", { name: `Move ${title}` });

  await handle("A").focus();
  for (let step = 0; step < 2; step++) {
    await page.keyboard.press("ArrowDown");
    await expect(page.getByText(`Moved to position ${step + 1} in G`)).toBeAttached();
    await expect(handle("A")).toBeFocused();
  }
  await saved().toEqual([["B", "A"], "C"]);

  await expect(page.getByText("shows the introduction, but not the heading")).toBeVisible();
  await handle("C").hover();
  const target = await handle("B").boundingBox();
  await page.mouse.down();
  await page.mouse.move(target.x + 40, target.y - 10, { steps: 8 });
  await page.mouse.up();
  await saved().toEqual([["C", "B", "A"]]);

  await page.getByRole("button", { name: "Actions for B" }).click();
  await page.getByRole("menuitem", { name: "Duplicate" }).click();
  await page.getByRole("button", { name: "Actions for A" }).click();
  await page.getByRole("menuitem", { name: "Remove" }).click();
  await expect(previewOf(page).getByRole("checkbox")).toHaveCount(3);
  await saved().toEqual([["C", "B", "B"]]);

  for (let step = 0; step < 3; step++) await page.keyboard.press("ControlOrMeta+z");
  await page.getByRole("button", { name: "Redo" }).click();
  await saved().toEqual([["C", "B", "A"]]);
});

test("an unfinished form is not published: the problem is shown at its field", async ({
  page,
  api,
}) => {
  await openForm(page, api, "Unfinished", [askFor("EMailAddress")]);
  await addItem(page, "Selection", { Question: "Size" });
  await page.getByRole("button", { name: /^Email address/ }).click();
  await page.getByRole("button", { name: "Publish" }).click();

  const options = page.getByLabel("Options");
  await expect(options).toBeFocused();
  await expect(options).toHaveAccessibleDescription(/Give at least one option/);
  await options.fill("S\nM");

  // Only the server knows which tags exist.
  await page.getByRole("button", { name: /^Email address/ }).click();
  await page
    .getByRole("group", { name: "Email address" })
    .getByRole("button", { name: "More settings" })
    .click();
  await page.getByLabel("Tags").fill("work");
  await expect(page.getByLabel("Tags")).toHaveAccessibleDescription(/must start with x:/);
});

test("pasted JSON opens with its comments and wrappers, and unknown fields survive the visual editor", async ({
  page,
  api,
}) => {
  const id = await openForm(page, api, "Pasted");
  await page.getByRole("tab", { name: "JSON" }).click();
  await paste(page, '{ "items": [ }');
  await expect(page.getByText("not valid JSON at line 1, column 14")).toBeVisible();

  const item = { ...confirmation("Sign in"), colour: "green", metadata: { desk: 7 } };
  await paste(
    page,
    `{ "maxNumberOfAllocations": <a number>, "content": {\n // a template\n "onNewRelationship": { "items": [${JSON.stringify(item)}, ...] } } }`,
  );
  await page.getByRole("tab", { name: "New people" }).click();
  await page.getByRole("button", { name: /^Sign in/ }).click();
  await page.getByLabel("What they confirm").fill("Open the door");

  const saved = () => expect.poll(async () => (await api.forms.get.query({ id })).content);
  await saved().toEqual({ onNewRelationship: { items: [{ ...item, title: "Open the door" }] } });
  await page.getByRole("tab", { name: "JSON" }).click();
  await expect(page.getByRole("textbox", { name: "The form as JSON" })).toContainText(
    /Open the door.*"colour": "green"/,
  );

  await page.getByRole("tab", { name: "New people" }).click();
  await page.getByRole("button", { name: /^Open the door/ }).click();
  await page.getByRole("button", { name: "Remove this field" }).click();
  await expect(previewOf(page).getByLabel("Open the door")).toBeVisible();
});

test("the copied curl call publishes the form", async ({ page, api, pairline }) => {
  await openForm(page, api, "It's by curl", [askFor("Surname")]);
  await page.getByRole("button", { name: "Actions for It's by curl" }).click();
  await page.getByRole("menuitem", { name: "Copy as curl call" }).click();
  await expect(page.getByText("on your clipboard")).toBeVisible();

  const call = await page.evaluate(() => navigator.clipboard.readText());
  const env = { PATH: process.env.PATH, PAIRLINE_API_KEY: pairline.apiKey };
  const { result } = JSON.parse(
    execFileSync("sh", ["-c", call], { env, encoding: "utf8", stdio: "pipe" }),
  );
  expect(result.content.onNewRelationship).toMatchObject({
    title: "It's by curl",
    items: [askFor("Surname")],
  });
});

test("a starter is renamed, exported, deleted and imported again", async ({ page, api }) => {
  await page.goto("/forms");
  await page.getByRole("button", { name: /^Newsletter consent/ }).click();
  await page.getByRole("button", { name: "Rename" }).click();
  await page.getByLabel("Name of the form").fill("Für Eltern");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Forms" }).last().click();

  const actions = page.getByRole("row", { name: "Für Eltern" }).getByRole("button");
  const download = page.waitForEvent("download");
  await actions.click();
  await page.getByRole("menuitem", { name: "Export" }).click();
  const buffer = await readFile(await (await download).path());
  await actions.click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(actions).toBeHidden();

  const upload = (name: string, buffer: Buffer) =>
    page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/json", buffer });
  await upload("other.json", Buffer.from('{"hello": 1}'));
  await expect(
    page.getByText("other.json could not be imported. This JSON holds no Request."),
  ).toBeVisible();
  await upload("export.json", buffer);
  await expect(page.getByRole("heading", { level: 1, name: "Für Eltern" })).toBeVisible();
  expect(await api.forms.get.query({ id: page.url().slice(-20) })).toMatchObject(
    JSON.parse(buffer.toString()),
  );
});

test("a change made elsewhere is not overwritten without asking", async ({ page, api }) => {
  const id = await openForm(page, api, "Shared");
  await api.forms.save.mutate({ id, name: "Theirs", content: {} });
  await editorOf(page).getByLabel("Heading").fill("Mine");
  await expect(page.getByText("Someone else has changed this form")).toBeVisible();
  expect((await api.forms.get.query({ id })).name).toBe("Theirs");

  await page.getByRole("button", { name: "Keep my version" }).click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await expect(editorOf(page).getByLabel("Heading")).toHaveValue("Mine");
});

test("a form saves itself again after a lost connection", async ({ page, api }) => {
  const id = await openForm(page, api, "Offline");
  await page.route("**/trpc/*forms.save*", (route) => route.abort());
  await editorOf(page).getByLabel("Heading").fill("Typed while offline");
  await expect(page.getByText("Not saved", { exact: true }).first()).toBeVisible();
  await page.unrouteAll();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api.forms.get.query({ id })).name).toBe("Typed while offline");
});

test("a form is published with every option, and withdrawn", async ({ page, api, rest }) => {
  const { address } = await api.wallet.addPerson.mutate({ name: "Only her" });
  await openForm(page, api, "Options", [askFor("Surname")]);
  await page.getByRole("tab", { name: "Known contacts" }).click();
  await page.getByRole("button", { name: "Start empty" }).click();
  await addItem(page, "Email address");

  await page.getByRole("button", { name: "Publish" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "PIN" }).check();
  await dialog.getByRole("textbox", { name: "PIN" }).fill("12");
  await dialog.getByLabel("Only for one person").click();
  await dialog.getByLabel("Accept new contacts automatically").click();
  await fill(dialog, { "Limit on uses": "1", "Or their enmeshed address": address });
  await dialog.getByRole("button", { name: "Create QR code" }).click();
  await expect(dialog.getByRole("textbox", { name: "PIN" })).toHaveAccessibleDescription(
    /A PIN has 4 to 16 digits/,
  );
  await dialog.getByRole("textbox", { name: "PIN" }).fill("0815");
  await page.keyboard.press("Enter");

  await page.getByRole("button", { name: "Show" }).click();
  await expectAnswers(page, { Protection: "0815", "New contacts": "automatically" });
  const path = `/RelationshipTemplates/${page.url().slice(-20)}`;
  expect(await rest("GET", path)).toMatchObject({
    maxNumberOfAllocations: 1,
    forIdentity: address,
    passwordProtection: { password: "0815", passwordIsPin: true },
    content: {
      onNewRelationship: { items: [askFor("Surname")] },
      onExistingRelationship: { items: [askFor("EMailAddress")] },
    },
  });

  await page.getByRole("button", { name: "Withdraw" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Withdraw" }).click();
  await expect(page.getByText("No QR codes yet")).toBeVisible();
  await expect(rest("GET", path)).rejects.toThrow("404");
});

test("a page that the browser has translated keeps working, and copying needs no secure context", async ({
  page,
}) => {
  // Over plain HTTP there is no `navigator.clipboard`.
  await page.addInitScript(() => {
    Object.assign(window, { realClipboard: navigator.clipboard });
    Object.defineProperty(navigator, "clipboard", { value: undefined });
  });
  // As Chrome does it: each text node is replaced by two nested <font> elements.
  const translate = () =>
    page.evaluate(() => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const texts = [];
      while (walker.nextNode()) texts.push(walker.currentNode);
      for (const text of texts.filter(
        (node) => !node.parentElement.closest("font, script, textarea, option"),
      )) {
        const font = document.createElement("font");
        font.appendChild(document.createElement("font")).textContent = text.data;
        text.before(font);
        text.remove();
      }
    });

  await page.goto("/forms");
  const starter = page.getByRole("button", { name: /^Change of address/ });
  await starter.waitFor();
  await translate();
  await starter.click();
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await translate();
  await editorOf(page).getByLabel("Heading").fill("Moving house");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Moving house");
  await expect(page.getByText("Saved", { exact: true })).toHaveCount(1);

  await page.getByRole("button", { name: "Publish" }).click();
  await translate();
  await page.getByRole("button", { name: "Create QR code" }).click();
  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.getByRole("link", { name: "Open as a person" }).getAttribute("href");
  await expect.poll(() => page.evaluate("realClipboard.readText()")).toBe(link);
});
