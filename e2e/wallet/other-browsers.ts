// npx tsx e2e/wallet/other-browsers.ts firefox
// xvfb-run npx tsx e2e/wallet/other-browsers.ts webkit
// Runs first contact in a browser that Playwright cannot drive here, through plain WebDriver. It needs
// `geckodriver` or `WebKitWebDriver` on the PATH. With `WALLET_SCREENSHOTS=<folder>` it saves pictures.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { publish } from "../console/builder-steps";
import { restClient, signIn } from "../console/client";
import { askConsent, askFor, askName, patiently } from "../console/practice";
import { freePort } from "../support/child-process";
import { startPairline } from "../support/pairline-process";
import { contactNamed, school } from "./fixtures";

const engines = {
  firefox: { driver: "geckodriver", wants: { "moz:firefoxOptions": { args: ["-headless"] } } },
  webkit: { driver: "WebKitWebDriver", wants: {} },
};
const name = process.argv[2];
assert(name === "firefox" || name === "webkit", "Name the browser: firefox or webkit.");

const port = await freePort();
const pairline = await startPairline();
const driver = spawn(engines[name].driver, [`--port=${port}`], { stdio: "ignore" });
let session = "";

async function command<Value>(path: string, body?: object, method = body ? "POST" : "GET") {
  const url = `http://127.0.0.1:${port}${session}${path}`;
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const { value } = (await response.json()) as { value: Value };
  assert(response.ok, `${path} ${JSON.stringify(body)}: ${JSON.stringify(value)}`);
  return value;
}

/** The path of an element, as soon as it is there. */
async function find(xpath: string): Promise<string> {
  const found = await command<Record<string, string>>("/element", { using: "xpath", value: xpath });
  return `/element/${Object.values(found)[0]}`;
}
const shows = (text: string) => find(`//*[contains(text(), "${text}")]`);
const field = (label: string) => find(`//*[@id = //label[starts-with(., "${label}")]/@for]`);
const type = async (label: string, text: string) =>
  command(`${await field(label)}/value`, { text });
const click = async (text: string) => command(`${await shows(text)}/click`, {});

async function shoot(screen: string): Promise<void> {
  const folder = process.env.WALLET_SCREENSHOTS;
  if (folder)
    await writeFile(
      join(folder, `${name}-${screen}.png`),
      await command<string>("/screenshot"),
      "base64",
    );
}

try {
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  const rest = restClient(pairline);
  await api.organisation.save.mutate({ name: school });
  const items = [
    ...askName,
    askFor("IdentityFileReference"),
    askConsent("Photos", "Photos may be shown."),
  ];
  const passwordProtection = { password: "4711", passwordIsPin: true };
  const { link } = await publish(api, items, { passwordProtection, maxNumberOfAllocations: 1 });

  await expect(() => command("/status")).toPass(patiently);
  const { sessionId, capabilities } = await command<{
    sessionId: string;
    capabilities: { browserName: string; browserVersion: string };
  }>("/session", {
    capabilities: { alwaysMatch: { ...engines[name].wants, timeouts: { implicit: 60_000 } } },
  });
  session = `/session/${sessionId}`;

  await command("/url", { url: link });
  await type("PIN", "4711");
  await click("Continue");
  await shows(school);
  await type("First name", "Zoë");
  await type("Last name", "Sample");
  await type("File", import.meta.filename);
  await shows("other-browsers.ts");

  await command("/refresh", {});
  assert.equal(await command(`${await field("First name")}/property/value`), "Zoë");
  await click("Photos may be shown.");
  await shoot("form");
  await command(`${await find('//button[@type="submit"]')}/click`, {});
  await shows("Your answer has been sent");

  const { id, peer } = await contactNamed(api, "Zoë");
  const [file] = await rest<{ content: { value: { value: string } } }[]>(
    "GET",
    "/Attributes?content.value.@type=IdentityFileReference",
  );
  expect(await rest("POST", "/Files/Peer", { reference: file?.content.value.value })).toMatchObject(
    { filename: "other-browsers.ts" },
  );
  await api.contacts.change.mutate({ id, change: "accept" });
  await shows("has your answer");
  await shoot("sent");

  await click("Overview");
  await api.inbox.send.mutate({ peer, subject: "Welcome", body: "See you on Monday." });
  await click("Welcome");
  await command("/refresh", {});
  await shows("See you on Monday.");
  console.log(`First contact works in ${capabilities.browserName} ${capabilities.browserVersion}.`);
} finally {
  if (session) await command("", undefined, "DELETE");
  driver.kill();
  await pairline.stop();
}
