import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { connectorOn, dump } from "@/server/backup/testing/stores";
import { parse } from "@/protocol/content/parse";
import { Vault } from "@/server/db/vault";
import { startReceiver } from "@/server/events/delivery/testing/receiver";
import { deliveryWorker } from "@/server/events/delivery/worker";
import { webhooksConfigSchema } from "@/server/events/webhooks/config";
import { createWebhook, createWebhookSchema } from "@/server/events/webhooks/edit-webhook";
import { temporaryDatabase } from "@/server/testing/database";
import {
  accept,
  answerWith,
  askFor,
  connect,
  publish,
  roundTrip,
  scan,
} from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import {
  addressOf,
  nameValue,
  ownName,
  propose,
  identityAttribute,
  nameQuery,
} from "@/server/core/attributes/testing/builders";
import { attributesOf, share, succeed } from "@/server/core/attributes/testing/builders";
import { notifyPeerAboutSuccession } from "@/server/core/attributes/succeed";
import { transact } from "@/server/core/context";
import { uploadFile } from "@/server/core/files/upload";
import { queueMessage } from "@/server/core/messages/queue";
import { sendMessage } from "@/server/core/messages/send";
import { putIdentityMetadata } from "@/server/core/metadata/metadata";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { sync } from "@/server/core/sync/sync";
import { exportAsJson, personToExport } from "./export-json";
import { applyRetention } from "./retention";

// Every value of Ada's holds this word, so that one search finds them all.
const WORD = "zyxada";
const TRACES = ["proposed", "given", "changed", "typed", "subject", "file", "note", "refused"];
const trace = (name) => `${WORD} ${name}`;

let world, database, connector, office, ada, bea, receiver, relationshipId;
const logged = [];
const settings = { webhooks: webhooksConfigSchema.parse({}), allowPrivateWebhookTargets: true };

/** Ada leaves a trace in every place where a peer can. */
async function onboardAda() {
  const proposal = propose(nameQuery(), identityAttribute("", trace("proposed")));
  const template = await publish(office, [proposal, share(await ownName(office, "The office"))], {
    maxNumberOfAllocations: 1,
    passwordProtection: { password: "for ada only" },
  });
  const request = await scan(ada, template, "for ada only");
  await accept(ada, request.id, [
    { accept: true, attribute: identityAttribute("", trace("given")) },
    { accept: true },
  ]);
  await sync(office);
  relationshipId = (await findLiveRelationship(office, addressOf(ada))).id;
  await changeRelationship(office, relationshipId, "accept");
  await sync(ada);

  const peer = addressOf(office);
  const [name] = await attributesOf(ada);
  const { successor } = await succeed(ada, name.id, nameValue(trace("changed")));
  await notifyPeerAboutSuccession(ada, { attributeId: successor.id, peer });
  const question = {
    "@type": "FreeTextRequestItem",
    mustBeAccepted: true,
    freeText: "Anything else?",
  };
  await roundTrip(office, ada, [question], [{ accept: true, freeText: trace("typed") }]);

  const file = await uploadFile(ada, {
    filename: trace("file"),
    mimetype: "text/plain",
    content: Buffer.from("A"),
  });
  const content = {
    "@type": "Mail",
    to: [peer],
    cc: [],
    subject: trace("subject"),
    body: WORD.repeat(5000),
  };
  await sendMessage(ada, { recipients: [peer], content, attachments: [file.id] });
  const unreadable = {
    "@type": "Notification",
    id: "NOT".padEnd(20, "x"),
    items: [{ "@type": trace("refused") }],
  };
  await transact(ada, (step) => queueMessage(step, { peer, content: unreadable }));
  await sync(ada);
  await sync(office);
  await putIdentityMetadata(office, { reference: addressOf(ada), value: trace("note") });
}

beforeAll(async () => {
  world = await createWorld();
  database = await temporaryDatabase();
  const log = pino({ level: "trace" }, { write: (line) => logged.push(line) });
  connector = await connectorOn(world, database, new Vault(randomBytes(32)), log);
  [office, ada, bea] = [connector.operator(), await world.person(), await world.person()];

  // A target that refuses, and repeats in its answer what it was sent.
  receiver = await startReceiver(({ body }, response) => void response.writeHead(400).end(body));
  await createWebhook(
    office,
    settings,
    parse(createWebhookSchema, { name: "CRM", triggers: ["**"], url: receiver.url }),
  );
  await connect(office, bea, [askFor("GivenName")], [answerWith("GivenName", "Beatrice")]);
  await onboardAda();

  const stop = new AbortController();
  const delivering = deliveryWorker(office, settings).run(stop.signal);
  const where = { delivery: { event: { peer: addressOf(ada) } } };
  await vi.waitUntil(() => database.read.deliveryAttempt.count({ where }), { timeout: 60_000 });
  stop.abort();
  await delivering;
});

afterAll(async () => {
  await connector.close();
  await Promise.all([receiver.close(), database.close(), world.close()]);
});

/** The tables and files that hold one of the words, sealed or not. */
async function placesHolding(...words) {
  const opened = (key, value) =>
    key.startsWith("sealed") && value ? office.vault.open(value) : value;
  const places = Object.entries(await dump(database.read)).map(([name, rows]) => [
    name,
    JSON.stringify(rows, opened),
  ]);
  for (const suffix of ["", "-wal"].filter((each) => existsSync(database.location + each))) {
    places.push(["file", readFileSync(database.location + suffix, "latin1")]);
  }
  return [
    ...new Set(
      places.filter(([, text]) => words.some((word) => text.includes(word))).map(([name]) => name),
    ),
  ];
}

async function exportPersonalData(ctx, address) {
  return json(Readable.from(exportAsJson(ctx, await personToExport(ctx, address))));
}

describe("a person's data", () => {
  it("is exported whole, without keys, passwords or anyone else's", async () => {
    const data = await exportPersonalData(office, addressOf(ada));
    const exported = JSON.stringify(data);
    expect(TRACES.filter((name) => !exported.includes(trace(name)))).toEqual([]);
    expect(data.sharedWithThem).toMatchObject([{ content: { value: { value: "The office" } } }]);
    expect(exported).not.toMatch(/Beatrice|for ada only|truncated|sealed/);
  });

  it("is in no table and not in the database's file after erasure, and was never in the log", async () => {
    expect(await placesHolding(WORD)).toEqual(
      expect.arrayContaining([
        "Attribute",
        "Event",
        "File",
        "IdentityMetadata",
        "Message",
        "Relationship",
        "Request",
        "SetAside",
        "Template",
      ]),
    );
    expect((await placesHolding(WORD)).includes("file")).toBe(database.dialect === "sqlite");

    await eraseContact(office, relationshipId);
    await sync(ada);
    await sync(office);

    expect(await placesHolding(WORD, addressOf(ada))).toEqual([]);
    expect(logged.length).toBeGreaterThan(0);
    expect(logged.join()).not.toContain(WORD);
    expect(await placesHolding("Beatrice")).toContain("Attribute");
    await expect(exportPersonalData(office, addressOf(ada))).rejects.toMatchObject({ status: 404 });
  });
});

it("events and what was set aside go after their retention time, unless a target still waits for them", async () => {
  const retention = { eventDays: 10, deliveryDays: 5, auditDays: 730 };
  const createdAt = world.now();
  const setAside = {
    identityId: office.identity.id,
    kind: "Event",
    subject: "old",
    code: "",
    reason: "",
    createdAt,
  };
  await database.transaction((tx) => tx.setAside.create({ data: setAside }));
  const counts = async () => [await office.db.event.count(), await office.db.setAside.count()];
  const [events] = await counts();

  world.advance(9 * DAY);
  await applyRetention(office, retention);
  expect(await counts()).toEqual([events, 1]);

  world.advance(2 * DAY);
  await applyRetention(office, retention);
  expect(await counts()).toEqual([events, 0]);

  await database.transaction((tx) => tx.deliveryTarget.deleteMany());
  await ownName(office, "Recent");
  await applyRetention(office, retention);
  expect(await counts()).toEqual([1, 0]);
});
