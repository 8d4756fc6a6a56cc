import { gzipSync } from "node:zlib";
import QRCode from "qrcode";
import { valueTypes } from "@/protocol/content/value-types";
import { publish } from "../console/builder-steps";
import { signIn } from "../console/client";
import { askFor, askName, askQuestion } from "../console/practice";
import { startBackboneProcess, startPairline } from "../support/pairline-process";
import {
  ask,
  checkScreen,
  contactNamed,
  downloadBy,
  expect,
  names,
  school,
  test,
  upload,
} from "./fixtures";
import { newPerson } from "./person";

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

test("every kind of question can be answered, with a document each way", async ({
  phone,
  api,
  rest,
}) => {
  const question = (title: string, kind: string, settings = {}) =>
    askQuestion(title, { "@type": `${kind}FormFieldSettings`, ...settings });
  const rules = await upload(rest, "rules.txt", "Be kind.");
  const items = [
    ...askName,
    askFor("BirthDate"),
    askFor("IdentityFileReference"),
    question("Motto", "String", { allowNewlines: true }),
    question("Children", "Integer"),
    question("Height", "Double"),
    question("Start", "Date"),
    question("Service", "Rating", { maxRating: 5 }),
    question("Drinks", "Selection", {
      options: ["Tea", "Milk", "Juice"],
      allowMultipleSelection: true,
    }),
    { "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "It is me" },
  ];
  const { link } = await publish(api, items, { autoAccept: true });
  const person = await phone();
  await person.scan(link ?? "");
  const scan = {
    name: "scan.pdf",
    mimeType: "application/pdf",
    buffer: Buffer.alloc(200_000, 1),
  };
  await person.fill({ ...names("Every"), Day: "29", Month: "2", Year: "2016", File: scan });
  await person.fill({
    Motto: "<b>Dare</b>\nand do",
    Children: "0",
    Height: "1,68",
    Start: "2031-03-01",
  });
  await person.fill({ "4 of 5": true, Tea: true, Juice: true, "It is me": true });
  await checkScreen(person, "questions");
  await person.send();
  await person.screen.getByText("Your answers", { exact: true }).click();
  await checkScreen(person, "answers");

  const { peer } = await contactNamed(api, "Every");
  const [{ response }] = await rest("GET", `/Requests/Outgoing?peer=${peer}`);
  expect(
    response.content.items.flatMap((item) => ("response" in item ? [item.response] : [])),
  ).toEqual(["<b>Dare</b>\nand do", 0, 1.68, "2031-03-01", 4, ["Tea", "Juice"]]);

  const { reference, ownershipToken } = rules;
  const handOver = { "@type": "TransferFileOwnershipRequestItem", mustBeAccepted: true };
  await ask(rest, peer, "House rules", [
    { ...handOver, fileReference: reference.truncated, ownershipToken },
  ]);
  await person.open("House rules");
  await person.send();
  expect(await downloadBy(person, "rules.txt")).toBe("Be kind.");
  await checkScreen(person, "handed-over");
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

test("pairline backbone serves the wallet, for a Connector in another process", async ({
  browser,
}) => {
  const backbone = await startBackboneProcess();
  const connector = await startPairline({ backboneUrl: backbone.backboneUrl });
  const person = await newPerson(browser);
  try {
    const { api } = await signIn(connector.url, "admin", connector.adminPassword);
    await person.answer((await publish(api, askName)).link ?? "", names("Elsewhere"));
    await contactNamed(api, "Elsewhere");
  } finally {
    await Promise.all([person.close(), connector.stop(), backbone.stop()]);
  }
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
