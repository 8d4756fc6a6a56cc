// npx tsx e2e/wallet/screenshots.ts
// Walks through the wallet with sample data, and writes the README's picture.
import { readFile } from "node:fs/promises";
import { chromium } from "@playwright/test";
import { installedBrowser } from "../../scripts/browser.mjs";
import { restClient, signIn } from "../console/client";
import { askConsent, askName, askQuestion, publishForm } from "../console/practice";
import { startPairline } from "../support/pairline-process";
import { ask, contactNamed, school } from "./fixtures";
import { sampleLogo } from "./logo";
import { newPerson } from "./person";

// The wallet uses the phone's own typeface. This one stands in, so that any machine gives the same picture.
const typeface = await readFile(
  "node_modules/geist/dist/fonts/geist-sans/Geist-Variable.woff2",
  "base64",
);
const style = `@font-face { font-family: Phone; font-weight: 100 900; src: url(data:font/woff2;base64,${typeface}) }
  body { font-family: Phone !important }`;

const pairline = await startPairline();
// One screen names the page's host, so that gets a sample name.
const host = "school.example";
const args = [
  `--host-resolver-rules=MAP ${host} ${new URL(pairline.backboneUrl).host}`,
  "--no-proxy-server",
];
const browser = await chromium.launch({ executablePath: installedBrowser(), args });
const shots: [caption: string, picture: Buffer][] = [];

try {
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  await api.organisation.save.mutate({ name: school, privacyNotice: "This is sample data." });
  await api.organisation.saveLogo.mutate(sampleLogo());
  const items = [
    ...askName,
    askQuestion("Can your child swim?", { "@type": "BooleanFormFieldSettings" }),
    askConsent("Photos", "May appear in the newsletter."),
  ];
  const { link } = await publishForm(api, "Class trip to Rügen", items, "Class 7b goes in May.");

  const person = await newPerson(browser, {
    viewport: { width: 390, height: 830 },
    deviceScaleFactor: 2,
    bypassCSP: true,
  });
  async function shoot(caption: string) {
    await person.page.addStyleTag({ content: style });
    await person.page.mouse.click(1, 1);
    await person.page.evaluate(() => scrollTo(0, 0));
    shots.push([caption, await person.page.screenshot()]);
  }

  await person.scan(link.replace(pairline.backboneUrl, `http://${host}`));
  await person.fill({
    "First name": "Zoë",
    "Last name": "Müller",
    Yes: true,
    Photos: true,
  });
  await shoot("Scan the letter, and fill in the form");
  await person.send();
  await shoot("Send it, with no app and no account");

  const { id, peer } = await contactNamed(api, "Zoë");
  await api.contacts.change.mutate({ id, change: "accept" });
  await person.button("Get a recovery code").click();
  await person.button("Show my code").click();
  await person.follow("I have kept it safe");
  await api.inbox.send.mutate({ peer, subject: "What to pack", body: "Boots and a raincoat." });
  await ask(restClient(pairline), peer, "Lunch on the trip", [askQuestion("Any allergies?")]);
  await person.screen.getByRole("link", { name: "2 new" }).waitFor();
  await shoot("Stay in contact");
  await person.openContact(school);
  await person.page.emulateMedia({ colorScheme: "dark" });
  await shoot("See who holds which detail");

  const sheet = await browser.newPage({
    viewport: { width: 1340, height: 740 },
    deviceScaleFactor: 1.25,
  });
  const figures = shots.map(
    ([caption, picture]) =>
      `<figure><img src="data:image/png;base64,${picture.toString("base64")}"><p>${caption}</p></figure>`,
  );
  await sheet.setContent(`<style>${style}
    body { margin: 0; height: 100vh; display: flex; justify-content: center; align-items: center; gap: 32px;
      background: #e4e5fb; color: #181a2e; font: 600 16px system-ui; text-align: center }
    figure, p { margin: 16px 0 0 }
    img { width: 280px; border: 7px solid #191b42; border-radius: 32px; box-shadow: 0 16px 32px -12px #191b4266 }
  </style>${figures.join("")}`);
  await sheet.screenshot({ path: "docs/images/wallet.png" });
} finally {
  await browser.close();
  await pairline.stop();
}
