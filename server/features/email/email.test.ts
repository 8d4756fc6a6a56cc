import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { sendMessage, sendMessageSchema } from "@/server/core/messages/send";
import { eraseContact } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { answerWith, ask, askFor, connect } from "@/server/testing/flows";
import { createWorld, DAY, HOUR, type TestConnector, type World } from "@/server/testing/world";
import {
  countInvitationEmails,
  invitationEmail,
  sendInvitationEmails,
} from "../invitations/emails";
import { givenName } from "../invitations/forms.fixture";
import { listsOf } from "../invitations/lists.fixture";
import { newCodeSchema, renewRow } from "../invitations/repair";
import { setOrganisationName } from "../organisation/edit";
import { catchUp } from "../projections/projection";
import { getNoticeState } from "./contact-emails";
import { noticeEmail, noticeProjection } from "./notices";
import { startMailServer } from "./smtp.fixture";
import { stopRoutes } from "./stop-page";
import { sendDueEmails, type EmailSettings } from "./worker";

let world: World;
let office: TestConnector;
let mail: Awaited<ReturnType<typeof startMailServer>>;

beforeAll(async () => {
  [world, mail] = await Promise.all([createWorld(), startMailServer()]);
  office = await world.connector();
  await setOrganisationName(office, "Sample School");
  await catchUp(office, noticeProjection);
});
beforeEach(() => void mail.received.splice(0));
afterAll(() => Promise.all([world.close(), mail.close()]));

const { work, rowsOf, invite } = listsOf(() => ({ world, office }));

/** Gives what has arrived since the last call. */
async function deliver(changes: Partial<EmailSettings> = {}) {
  await catchUp(office, noticeProjection);
  const settings = {
    smtp: { url: mail.url, from: "office@example.org" },
    backbone: {},
    ...changes,
  };
  await sendDueEmails(
    office,
    settings,
    [noticeEmail, invitationEmail],
    new AbortController().signal,
  );
  return mail.received.splice(0);
}

async function contactWith(address: string) {
  const person = await world.person();
  const id = await connect(
    office,
    person,
    [askFor("EMailAddress")] as never,
    [answerWith("EMailAddress", address)] as never,
  );
  return { person, id, peer: person.identity.address };
}

function write({ identity: { address } }: Context) {
  const content = {
    "@type": "Mail",
    to: [address],
    subject: "Your diagnosis",
    body: "Private words",
  };
  return sendMessage(office, parse(sendMessageSchema, { recipients: [address], content }));
}

it("tells a contact that something waits, without its content and at most every four hours", async () => {
  const { person, id, peer } = await contactWith("ada@example.org");
  const withoutAddress = await world.person();
  await connect(office, withoutAddress);
  await Promise.all([write(person), write(withoutAddress)]);
  await write(person);

  const [first, ...others] = await deliver();
  expect([first?.to, others]).toEqual([["ada@example.org"], []]);
  expect(first?.headers).toMatch(/^From: Sample School <office@example.org>/m);
  expect(first?.body).toContain(`${office.identity.backboneUrl}/wallet/`);
  expect(JSON.stringify(first)).not.toMatch(/diagnosis|Private words/);

  await write(person);
  expect(await deliver()).toEqual([]);
  world.advance(4 * HOUR);
  expect([(await deliver()).length, (await deliver()).length]).toEqual([1, 0]);

  // What has been fetched while its notice waited is no news.
  await write(person);
  await deliver();
  await sync(person);
  await sync(office);
  world.advance(4 * HOUR);
  expect(await deliver()).toEqual([]);

  await eraseContact(office, id);
  expect(await office.db.email.count({ where: { peer } })).toBe(0);
});

it("stops at a POST to its link, not when that is opened, and can start again", async () => {
  const { person, peer } = await contactWith("bo@example.org");
  await ask(office, person);
  const [first] = await deliver();
  const url = /^List-Unsubscribe: <(http[^>]+)>/m.exec(first?.headers ?? "")?.[1] ?? "";
  expect([first?.body.includes(url), url.startsWith(office.identity.backboneUrl)]).toEqual([
    true,
    true,
  ]);
  expect(first?.headers).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click");

  const page = stopRoutes(office);
  const isStopped = async () => (await getNoticeState(office, peer))?.isStopped;
  expect(
    await (await page.request(url, { headers: { "accept-language": "de" } })).text(),
  ).toContain("abbestellen");
  expect((await page.request(url.slice(0, -1), { method: "POST" })).status).toBe(404);
  expect(await isStopped()).toBe(false);

  await page.request(url, { method: "POST" });
  world.advance(DAY);
  await ask(office, person);
  expect([await deliver(), await isStopped()]).toEqual([[], true]);

  await page.request(`${url}?resume`, { method: "POST" });
  await ask(office, person);
  const [forApp] = await deliver({ backbone: { url: "https://backbone.example" } });
  expect(forApp?.body).toContain("enmeshed app");
  expect(forApp?.headers).toContain("List-Unsubscribe: <mailto:office@example.org?subject=Stop>");
});

const list = (...addresses: string[]) =>
  ["ID;First name;E-mail", ...addresses.map((address, i) => `${i};Zoë;${address}`)].join("\n");
const options = { form: { items: [givenName] } };

it("e-mails each code once, without its PIN, and a new code again", async () => {
  const { id, rows } = await invite(list("a@example.org", "", "b@example.org, c@example.org"), {
    ...options,
    pinLength: 8,
  });
  expect(await sendInvitationEmails(office, id, {})).toEqual({ queued: 3 });
  const [email, ...others] = await deliver();
  expect([email?.to, others]).toEqual([["a@example.org"], []]);
  expect(email?.body).toContain(
    `Sample School\n\nOpen your personal link to answer. You need no app and no account:\n${rows[0]?.link}\n`,
  );
  expect(email?.body).not.toContain(rows[0]?.pin);

  await sendInvitationEmails(office, id, {});
  await renewRow(office, id, 3, parse(newCodeSchema, { cells: { "E-mail": "d@example.org" } }));
  await work();
  expect((await deliver()).map(({ to }) => to)).toEqual([["d@example.org"]]);
  expect((await rowsOf(id)).map((row) => row.email?.reason ?? row.email?.status)).toEqual([
    "Sent",
    "Sent",
    "noAddress",
  ]);
});

it("tries again after an outage or a 4xx, but not after a 5xx or a lost answer", async () => {
  const { id } = await invite(list(..."efgh".split("").map((name) => `${name}@example.org`)), {
    ...options,
    emailColumn: "E-mail",
  });
  expect(
    await deliver({
      smtp: { url: mail.url.replace("p%40ss", "wrong"), from: "office@example.org" },
    }),
  ).toEqual([]);
  expect(await countInvitationEmails(office, id)).toMatchObject({
    waiting: 4,
    serverError: "EAUTH 535",
  });

  world.advance(HOUR);
  mail.mishaps.push({ at: "data", code: 451 }, { at: "recipient", code: 550 }, "hangUp");
  const arrived = await deliver();
  world.advance(HOUR);
  arrived.push(...(await deliver()));
  world.advance(DAY);
  arrived.push(...(await deliver()));
  expect([arrived.length, new Set(arrived.flatMap(({ to }) => to)).size]).toEqual([3, 3]);
  expect((await rowsOf(id)).map((row) => row.email?.status).sort()).toEqual([
    "Failed",
    "Sent",
    "Sent",
    "Unknown",
  ]);
});

it("sends one address five invitations a day, and keeps a cell's text out of other headers", async () => {
  const note = '"Hi\nBcc: x@example.org =?utf-8?Q?x?="';
  const csv = [
    "ID;First name;E-mail;Note",
    ...[1, 2, 3, 4, 5, 6].map((id) => `${id};Zoë;i@example.org;${note}`),
  ].join("\n");
  await invite(csv, { ...options, emailColumn: "E-mail", letter: { subject: "{{Note}}" } });
  const emails = await deliver();
  expect(emails.flatMap(({ to }) => to)).toEqual(Array(5).fill("i@example.org"));

  const headers = emails[0]?.headers ?? "";
  const words = /^Subject: (.*)/m.exec(headers)?.[1]?.match(/(?<=\?B\?)[^?]+/g) ?? [];
  expect(words.map((word) => Buffer.from(word, "base64").toString()).join("")).toBe(
    "Hi Bcc: x@example.org =?utf-8?Q?x?=",
  );
  expect(headers).not.toMatch(/^Bcc/m);
  world.advance(DAY);
  expect(await deliver()).toHaveLength(1);
});
