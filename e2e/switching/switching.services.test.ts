import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { getRequest } from "@/server/core/requests/get";
import { sync } from "@/server/core/sync/sync";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { changeRelationship } from "@/server/core/relationships/change";
import { startReceiver } from "@/server/events/delivery/testing/receiver";
import { testClient } from "@/server/testing/bare-backbone";
import { temporaryStore } from "@/server/testing/database";
import * as flows from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { signIn } from "../console/client";
import { connect, deliver, expectSameAttributes, identityAttribute } from "../interop/steps";
import {
  identityQuery,
  inDays,
  item,
  relationshipAttribute,
  roundTrip,
  value,
} from "../interop/steps";
import { freePort, spawnPairline } from "../support/child-process";
import { startOfficialPeer } from "../support/official-peer";
import { adminPassword, apiKey, runPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { mongoPath, startMongod } from "./mongod";

// One story: a school works with the official Runtime on MongoDB, stops it in the middle of
// everything, follows docs/switching.md, and finishes with Pairline. Its tests run in order.

const [world, mongod, store, receiver] = await Promise.all([
  createWorld(),
  startMongod(),
  temporaryStore(),
  startReceiver(),
]);
const backbone = { backboneUrl: world.backbone.url, ...testClient };
const mongodb = { url: mongod.url, name: "school" };
const cwd = await mkdtemp(join(tmpdir(), "pairline-switching-"));
const port = await freePort();
const url = `http://127.0.0.1:${port}`;
const env = {
  PAIRLINE_ADMIN_PASSWORD: adminPassword,
  DATABASE_URL: store.location,
  PAIRLINE_MASTER_KEY: randomBytes(32).toString("base64"),
};

const [first, ada] = await Promise.all([
  startOfficialPeer(backbone, { mongodb }),
  startOfficialPeer(backbone),
]);
const [applicant, ministry, latecomer] = [
  await world.person(),
  await world.person(),
  await world.person(),
];
let official = first;
let server, school;

afterAll(async () => {
  await Promise.all([official.stop(), ada.stop(), server?.signal("SIGTERM")]);
  await Promise.all([world.close(), mongod.stop(), receiver.close(), store.remove()]);
  await rm(cwd, { recursive: true });
});

const confirm = item("Authentication", { title: "Is it you?" });
const askFor = (type) => item("ReadAttribute", { query: identityQuery(type) });
const answer = (type, text) => ({
  accept: true,
  newAttribute: identityAttribute("", value(type, text)),
});
const lists = [
  "relationships",
  "messages",
  "outgoingRequests",
  "incomingRequests",
  "attributes",
  "templates",
];
const made = {};

async function ask(from, to, ...items) {
  const { id, content } = await from.createRequest({ peer: to.address, content: { items } });
  const message = await from.sendMessage({ recipients: [to.address], content });
  return { id, content, messageId: message.id };
}

async function succeed(owner, predecessorId, text, peer) {
  const successorContent = { value: value("Surname", text) };
  const { successor } = await owner.succeed({ predecessorId, successorContent });
  await owner.notifyOfSuccessor({ attributeId: successor.id, peer: peer.address });
  return successor.id;
}

const rest = async (path) =>
  (await (await fetch(`${url}/api/core/v1${path}`, { headers: { "x-api-key": apiKey } })).json())
    .result;

/** Runs a block of the guide. `pairline start` keeps running. */
async function follow(step) {
  const guide = await readFile(new URL("../../docs/switching.md", import.meta.url), "utf8");
  const block = [...guide.matchAll(/```sh\n(.*?)```/gs)][step][1];
  let printed = "";
  for (const line of block.trim().split(/\n\s*/)) {
    const [program, ...args] = line.split(" ");
    if (program !== "pairline") {
      const variables = { PATH: mongoPath, MONGO_URL: mongod.url, URL: url, KEY: apiKey };
      printed += (await promisify(execFile)("bash", ["-c", line], { cwd, env: variables })).stdout;
    } else if (args[0] === "start") {
      server = spawnPairline(args, { cwd, env });
      await server.printed(/ is ready at /);
    } else {
      const { code, output } = await runPairline(args, { cwd, env });
      expect(code, output).toBe(0);
      printed += output;
    }
  }
  return printed;
}

test("the official Connector has contacts, history and printed codes", async () => {
  await connect(ada, official);
  const [, { attributeId }] = await roundTrip(
    official,
    ada,
    [
      askFor("GivenName"),
      askFor("Surname"),
      item("CreateAttribute", {
        attribute: relationshipAttribute(official.address, "class", "7b"),
      }),
    ],
    [answer("GivenName", "Ada"), answer("Surname", "Byron"), { accept: true }],
  );
  made.surname = await succeed(ada, attributeId, "King", official);
  await roundTrip(ada, official, [askFor("DisplayName")], [answer("DisplayName", "Sample School")]);

  const content = new Uint8Array([1, 2, 3]);
  made.file = await official.uploadFile({
    content,
    filename: "a.bin",
    mimetype: "x/y",
    tags: ["x:a"],
  });
  const mail = { "@type": "Mail", to: [ada.address], subject: "Timetable", body: "Attached." };
  await official.sendMessage({
    recipients: [ada.address],
    content: mail,
    attachments: [made.file.id],
  });
  made.token = await official.createToken({
    content: { locker: 12 },
    expiresAt: inDays(1),
    ephemeral: false,
  });
  await official.call("identityMetadata.upsertIdentityMetadata", {
    reference: ada.address,
    value: [7],
  });
  made.poster = await official.createTemplate({
    content: { "@type": "RelationshipTemplateContent", onNewRelationship: { items: [confirm] } },
    expiresAt: inDays(1),
    passwordProtection: {
      password: "1234",
      passwordIsPin: true,
      passwordLocationIndicator: "Letter",
    },
  });

  // A Pending Relationship in each of its two forms, and an open Request in each direction.
  await flows.accept(applicant, (await flows.scan(applicant, made.poster, "1234")).id);
  await official.loadTemplate({ reference: (await flows.publish(ministry)).reference.url });
  const [application] = await official.incomingRequests({
    query: { peer: ministry.identity.address },
  });
  await official.accept({ requestId: application.id, items: [{ accept: true }] });
  made.ours = await ask(official, ada, askFor("EMailAddress"));
  made.theirs = await ask(ada, official, confirm);
  made.decided = await ask(ada, official, confirm);
  await deliver(ada, official);

  made.before = {};
  for (const list of lists) made.before[list] = await official[list]();
  expect(made.before.relationships.map(({ status }) => status).sort()).toEqual([
    "Active",
    "Pending",
    "Pending",
  ]);
  expect(official.complaints).toEqual([]);

  await writeFile(
    join(cwd, "config.json"),
    JSON.stringify({
      transportLibrary: {
        baseUrl: backbone.backboneUrl,
        platformClientId: backbone.clientId,
        platformClientSecret: backbone.clientSecret,
      },
      database: { connectionString: `${mongod.url}/other`, dbName: "school" },
      infrastructure: {
        httpServer: { port, authentication: { apiKey: { keys: { crm: { key: apiKey } } } } },
      },
      modules: {
        webhooks: {
          enabled: true,
          webhooks: [{ triggers: ["**"], target: { url: receiver.url } }],
        },
      },
    }),
  );
});

test("a rehearsal reports, and the same dump goes into SQLite", async () => {
  const report = await follow(0);
  expect(report).toMatch(/3 {2}Relationships\n.*1 {2}Pending Relationships wait.*dry run/s);
  expect(existsSync(join(cwd, "data"))).toBe(false);

  const args = ["import", "--config", "config.json", "--from", "dump/school"];
  const { output } = await runPairline(args, { cwd, env: { PAIRLINE_DATA_DIR: "sqlite" } });
  expect(output).toMatch(/100% .*Not carried over:\n {2}nothing.*Imported into .*pairline\.db/s);
});

test("it stops with work half done, and Pairline takes over without writing to MongoDB", async () => {
  // Without its modules, the Runtime leaves things as it does when it dies between two steps.
  await official.stop();
  official = await startOfficialPeer(backbone, { mongodb, modules: [] });
  await official.accept({ requestId: made.decided.id, items: [{ accept: true }] });
  made.open = await ask(ada, official, confirm);
  await succeed(ada, made.surname, "Lovelace", official);
  await official.sync();
  await official.call("incomingRequests.received", {
    receivedRequest: made.open.content,
    requestSourceId: made.open.messageId,
  });
  const notices = await official.messages({ query: { "content.@type": "Notification" } });
  await official.call("notifications.receivedNotification", { messageId: notices.at(-1).id });
  await official.stop();

  const mail = { "@type": "Mail", to: [official.address], subject: "In flight", body: "" };
  made.inFlight = await ada.sendMessage({ recipients: [official.address], content: mail });

  const hash = await mongod.hashOf("school");
  expect(await follow(1)).toMatch(/1 {2}Responses or Notifications.*1 {2}undecided Requests/s);
  expect(await mongod.hashOf("school")).toBe(hash);
  await follow(2);
  expect(await follow(3)).toMatch(
    new RegExp(`Address: ${official.address}.*"peer":"${ada.address}"`, "s"),
  );
  school = await restParty({ url, apiKey });
});

test("the API shows what the official one showed, in the same order", async () => {
  const changed = [made.decided.id, made.surname];
  for (const list of lists) {
    const before = made.before[list].filter(({ id }) => !changed.includes(id));
    const now = (await school[list]()).filter(({ id }) => before.some((one) => one.id === id));
    const byId = (a, b) => a.id.localeCompare(b.id);
    expect.soft(now.toSorted(byId), list).toMatchObject(before.toSorted(byId));
    const times = now.map(({ createdAt, auditLog }) => createdAt ?? auditLog[0].createdAt);
    expect(times).toEqual(times.toSorted());
  }
  expect.soft(await rest("/Files")).toMatchObject([made.file]);
  expect.soft(await rest("/Tokens/Own")).toMatchObject([made.token]);
  expect((await rest(`/IdentityMetadata?reference=${ada.address}`)).value).toEqual([7]);
  expect([...(await school.downloadFile({ id: made.file.id })).content]).toEqual([1, 2, 3]);
});

test("the Message in flight arrives, and every open Request is finished", async () => {
  await school.sync();
  expect((await school.messages()).at(-1)).toMatchObject({ id: made.inFlight.id });

  const statusOf = async ({ id }) => (await school.incomingRequest({ id })).status;
  await expect.poll(() => statusOf(made.open)).toBe("ManualDecisionRequired");
  await expect.poll(() => statusOf(made.decided)).toBe("Completed");
  for (const { id } of [made.open, made.theirs])
    await school.accept({ requestId: id, items: [{ accept: true }] });
  await deliver(school, ada);
  await ada.accept({ requestId: made.ours.id, items: [answer("EMailAddress", "ada@example.org")] });
  await deliver(ada, school);

  for (const party of [ada, school]) {
    const statuses = (await party.outgoingRequests()).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set(["Completed"]));
  }
  await expectSameAttributes(school, ada, 7);
  expect([...ada.complaints, ...(await rest("/SetAside"))]).toEqual([]);
});

test("both Pending Relationships become Active, and the printed code still works", async () => {
  await flows.accept(latecomer, (await flows.scan(latecomer, made.poster, "1234")).id);
  await sync(ministry);
  const { id } = await findLiveRelationship(ministry, school.address);
  await changeRelationship(ministry, id, "accept");
  await school.sync();
  for (const pending of await school.relationships({ query: { status: "Pending" } }))
    await school.acceptRelationship({ relationshipId: pending.id });

  for (const peer of [applicant, ministry, latecomer]) {
    await sync(peer);
    const asked = await ask(school, peer.identity, confirm);
    await sync(peer);
    expect((await getRequest(peer, "incoming", asked.id)).peer).toBe(school.address);
    await flows.accept(peer, asked.id);
    await school.sync();
    expect((await school.outgoingRequest({ id: asked.id })).status).toBe("Completed");
  }
});

test("no webhook told of old history, and the console knows the contacts by name", async () => {
  const told = () => receiver.posts.map(({ body }) => body).join();
  await expect.poll(told).toContain(made.inFlight.id);
  expect(made.before.messages.filter(({ id }) => told().includes(`"id":"${id}"`))).toEqual([]);

  const { api } = await signIn(url, "admin", adminPassword);
  const found = async () => JSON.stringify(await api.contacts.list.query({ search: "Lovelace" }));
  await expect.poll(found).toContain("Ada Lovelace");
});

test("the Identity's deletion can be started and cancelled from the command line", async () => {
  const run = async (...args) =>
    (await runPairline([...args, "-c", "config.json"], { cwd, env })).output;
  expect(await run("identityDeletion", "init")).toContain("will be deleted at");
  expect(await run("identity", "status")).toContain("will be deleted at");
  expect(await run("identityDeletion", "cancel")).toContain("cancelled");
  expect(await run("identity", "status")).toContain("is not being deleted");
});
