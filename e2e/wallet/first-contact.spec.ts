import { gzipSync } from "node:zlib";
import QRCode from "qrcode";
import { valueTypes } from "@/protocol/content/value-types";
import { publish } from "../console/builder-steps";
import { askFor, askName, askQuestion } from "../console/practice";
import { checkScreen, contactNamed, expect, school, test } from "./fixtures";
import { newPerson } from "./person";

const names = (first: string) => ({ "First name": first, "Last name": "Sample" });

test("a form needs at most 200 kB of script, and its key stays in the fragment", async ({
  phone,
  api,
}) => {
  const { link } = await publish(api, askName);
  const person = await phone();
  const scripts: Promise<Buffer>[] = [];
  const sent: string[] = [];
  person.page.on("request", (request) =>
    sent.push(`${request.url().split("#")[0]} ${request.postData()}`),
  );
  // Counts what is fetched ahead for Send too, so the test does not depend on timing.
  person.page.on("response", (response) => {
    if (response.url().endsWith(".js")) scripts.push(response.body());
  });
  await person.scan(link ?? "");
  await person.fill(names("Light"));
  const sizes = (await Promise.all(scripts)).map((script) => gzipSync(script).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);

  expect(
    sent.filter((line) => line.includes("/Codes/")),
    "the form is fetched once",
  ).toHaveLength(1);

  await person.send();
  const fragment = new URL(link ?? "").hash.slice(1);
  const [, key] = Buffer.from(fragment, "base64url").toString().split("|");
  expect(sent.filter((line) => line.includes(fragment) || line.includes(key))).toEqual([]);
});

test("a code that cannot be answered gets a sentence and a way on", async ({ phone, api }) => {
  const expired = await publish(api, askName, {
    expiresAt: new Date(Date.now() + 3000).toISOString(),
  });
  const withdrawn = await publish(api, askName);
  await api.templates.delete.mutate({ id: withdrawn.id });
  const good = (await publish(api, askName)).link ?? "";
  const person = await phone();

  for (const [link, sentence] of [
    [good.slice(0, -12), "This link is incomplete"],
    [good.split("#")[0], "This link is incomplete"],
    [withdrawn.link, "This code is no longer valid"],
    [expired.link, "This code has expired"],
  ]) {
    await expect(async () => {
      await person.scan(link);
      await expect(person.heading(sentence)).toBeVisible({ timeout: 2000 });
    }).toPass();
    await expect(person.screen.getByRole("link", { name: "Scan a code" })).toBeVisible();
  }
  await checkScreen(person, "code-expired");

  await person.page.route("**/api/**", (route) => route.abort());
  await person.scan(good);
  await expect(person.heading("There is no connection")).toBeVisible();
  await person.page.unrouteAll();
  await person.button("Try again").click();
  await person.send(names("Patient"));
});

test("what was typed for a code that is withdrawn meanwhile is there with its replacement", async ({
  phone,
  api,
}) => {
  const items = [...askName, askQuestion("Allergies")];
  const [first, second] = [await publish(api, items), await publish(api, items)];
  const person = await phone();
  await person.scan(first.link ?? "");
  await person.fill({ ...names("Second"), Allergies: "Peanuts" });
  await api.templates.delete.mutate({ id: first.id });
  await person.button("Send").click();
  await expect(person.screen.getByRole("alert")).toContainText("This code is no longer valid");

  await person.scan(second.link ?? "");
  await expect(person.screen.getByLabel("Allergies")).toHaveValue("Peanuts");
  await person.send();
  await contactNamed(api, "Second");
  await person.tab("Overview");
  await expect(person.screen.getByRole("listitem")).toHaveText([/Answered$/]);
});

test("one phone answers for two children, who stay two contacts", async ({ phone, api }) => {
  const personal = { maxNumberOfAllocations: 1, autoAccept: true };
  const person = await phone();
  await person.answer((await publish(api, askName, personal)).link ?? "", names("Mia"));
  await expect(person.screen.getByText("has your answer")).toBeVisible();

  await person.scan((await publish(api, askName, personal, askName)).link ?? "");
  await expect(person.screen.getByText("This is the wallet of Mia Sample.")).toBeVisible();
  await checkScreen(person, "someone-else");
  await person.button("Answer for someone else").click();
  await expect(person.button("New wallet")).toHaveAttribute("aria-current", "true");
  await person.send(names("Ben"));
  const [mia, ben] = [await contactNamed(api, "Mia"), await contactNamed(api, "Ben")];
  expect(mia.peer).not.toBe(ben.peer);

  await api.inbox.send.mutate({ peer: mia.peer, subject: "For Mia", body: "Hello" });
  await person.page.reload();
  await person.button("Mia Sample 1 new").click();
  await expect(person.button("Ben Sample")).toHaveAttribute("aria-current", "false");
  await checkScreen(person, "two-wallets");
  await person.open("For Mia");

  await person.tab("More");
  await person.confirm("Delete this wallet", "Delete for good");
  await person.button("Ben Sample").click();
  await expect(person.screen.getByRole("listitem")).toHaveText([/Answered$/]);
});

test("over plain HTTP, as with --lan, a form with a PIN can be answered", async ({
  playwright,
  launchOptions,
  api,
}) => {
  const passwordProtection = { password: "4711", passwordIsPin: true };
  const link = new URL(
    (await publish(api, askName, { passwordProtection, autoAccept: true })).link ?? "",
  );
  // Browsers count loopback as secure, but not another name for it.
  link.hostname = "lan.test";
  const args = ["--host-resolver-rules=MAP lan.test 127.0.0.1", "--no-proxy-server"];
  const browser = await playwright.chromium.launch({ ...launchOptions, args });
  try {
    const person = await newPerson(browser);
    await person.answer(link.href, names("Plain"), "4711");
    expect(await person.page.evaluate(() => isSecureContext)).toBe(false);
    await expect(person.screen.getByText("has your answer")).toBeVisible();
    await person.button("Get a recovery code").click();
    await person.button("Show my code").click();
    await person.button("Copy").click();
    await expect(person.button("Copied")).toBeVisible();
  } finally {
    await browser.close();
  }
});

test("an answer without a connection waits, and goes out by itself, once", async ({
  phone,
  api,
  rest,
}) => {
  const { id, link } = await publish(api, askName);
  const person = await phone();
  const loadedAhead = person.page.waitForResponse(/operations/);
  await person.scan(link ?? "");
  await (await loadedAhead).finished();
  await person.fill(names("Tunnel"));
  await person.page.context().setOffline(true);
  await person.button("Send").dblclick();
  await expect(person.heading("has not been sent yet")).toBeVisible();
  await checkScreen(person, "waiting");

  await person.page.context().setOffline(false);
  await expect(person.heading("has been sent")).toBeVisible();
  await contactNamed(api, "Tunnel");
  expect(await rest("GET", `/Relationships?templateId=${id}`)).toHaveLength(1);
});

test("a connection that is lost while the rest of the page loads costs nothing typed", async ({
  phone,
  api,
}) => {
  const person = await phone({ serviceWorkers: "block" });
  await person.page.route(/operations/, (route) => route.abort());
  await person.scan((await publish(api, askName)).link ?? "");
  await person.fill(names("Halfway"));
  await person.button("Send").click();
  await expect(person.screen.getByRole("alert")).toContainText("did not load completely");

  await person.page.unrouteAll();
  await Promise.all([person.page.waitForEvent("load"), person.button("Load it again").click()]);
  await person.send();
  await contactNamed(api, "Halfway");
});

test("a browser that stores nothing says so, and can answer", async ({ phone, api }) => {
  const person = await phone({ serviceWorkers: "block" });
  await person.page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
    }
  });
  await person.scan((await publish(api, askName)).link ?? "");
  await expect(person.screen.getByText("This browser stores nothing")).toBeVisible();
  await person.send(names("Forgetful"));
  await checkScreen(person, "not-stored");
  await contactNamed(api, "Forgetful");
});

test("every kind of detail has its inputs in German, also in a translated page", async ({
  phone,
  api,
}) => {
  const types = Object.keys(valueTypes).filter(
    (type) => !/^(Proprietary|Consent|Verifiable|Schematized|Marital|Bank)/.test(type),
  );
  const items = [askFor("Surname"), ...types.map((type) => askFor(type, false))];
  const person = await phone({ locale: "de-DE" });
  const { page, screen } = person;
  await person.scan((await publish(api, items)).link ?? "");
  await expect(screen.locator("[data-item]:has(input, select)")).toHaveCount(items.length);
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await checkScreen(person, "german");

  const translate = () =>
    page.evaluate(() => {
      const texts = document.evaluate(
        "//main//text()[not(parent::option or parent::font)]",
        document,
        null,
        7,
      );
      for (let index = 0; index < texts.snapshotLength; index++) {
        const text = texts.snapshotItem(index) as Text;
        const font = document.createElement("font");
        font.textContent = `«${text.data}»`;
        text.replaceWith(font);
      }
    });
  await translate();
  await person.button("«Senden»").click();
  await expect(screen.getByRole("alert")).toHaveText("Bitte ausfüllen.");
  await translate();
  await screen.getByLabel("Nachname").first().fill("Übersetzt");
  await expect(screen.getByRole("alert")).toHaveCount(0);
  await person.button("«English»").click();
  await expect(screen.getByText("«Senden»")).toHaveCount(0);
  await person.send();
});

test("it can be installed, and scans a code with the camera", async ({ phone, api, pairline }) => {
  const link = (await publish(api, askName)).link ?? "";
  const person = await phone();
  const { page } = person;
  // The camera is a canvas that shows the code.
  await page.addInitScript(
    (picture) => {
      navigator.mediaDevices.getUserMedia = async () => {
        const image = Object.assign(new Image(), { src: picture });
        await image.decode();
        const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 480 });
        setInterval(() => canvas.getContext("2d")?.drawImage(image, 120, 40), 50);
        return canvas.captureStream();
      };
    },
    await QRCode.toDataURL(link, { width: 400 }),
  );
  await page.goto(pairline.backboneUrl);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const browser = await page.context().newCDPSession(page);
  const { errors, data } = await browser.send("Page.getAppManifest");
  expect({ errors, ...JSON.parse(data ?? "") }).toMatchObject({
    errors: [],
    display: "standalone",
  });

  await person.follow("Scan a code");
  await checkScreen(person, "scan");
  await person.button("Start the camera").click();
  await expect(person.screen.getByText(school, { exact: true })).toBeVisible();
  await person.send(names("Camera"));
});
