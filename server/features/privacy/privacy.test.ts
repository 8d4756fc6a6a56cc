import { randomBytes } from "node:crypto";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { pino } from "pino";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { connectorOn } from "@/server/backup/testing/stores";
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
import { loadFile } from "@/server/core/files/load";
import { uploadFile } from "@/server/core/files/upload";
import { queueMessage } from "@/server/core/messages/queue";
import { sendMessage } from "@/server/core/messages/send";
import { putIdentityMetadata } from "@/server/core/metadata/metadata";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { sync } from "@/server/core/sync/sync";
import { exportAsJson, personToExport } from "./export-json";
import { applyRetention } from "./retention";
import { placesHolding } from "./testing/traces";

// Every value of Ada's holds this word, so that one search finds them all.
const WORD = "zyxada";
const TRACES = [
  "proposed",
  "given",
  "changed",
  "typed",
  "subject",
  "file",
  "note",
  "refused",
  "handed over",
  "mailed",
];
const trace = (name) => `${WORD} ${name}`;

let world, database, connector, office, ada, bea, receiver, relationshipId, herFiles;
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
  await exchangeFiles();
  await putIdentityMetadata(office, { reference: addressOf(ada), value: trace("note") });
}

const upload = (ctx, filename) =>
  uploadFile(ctx, { filename, mimetype: "text/plain", content: Buffer.from("A") });

function mailFile(from, to, { id }) {
  const content = {
    "@type": "Mail",
    to: [addressOf(to)],
    cc: [],
    subject: "A file",
    body: "Attached.",
  };
  return sendMessage(from, { recipients: [addressOf(to)], content, attachments: [id] });
}

async function exchangeFiles() {
  const handed = await upload(ada, trace("handed over"));
  const { reference, ownershipToken } = handed;
  const item = { "@type": "TransferFileOwnershipRequestItem", mustBeAccepted: true };
  await roundTrip(ada, office, [{ ...item, fileReference: reference.truncated, ownershipToken }]);

  const [mailed, timetable, unsent] = await Promise.all(
    [trace("mailed"), "Timetable", "Unsent"].map((name) => upload(office, name)),
  );
  await mailFile(office, ada, mailed);
  for (const person of [ada, bea]) await mailFile(office, person, timetable);
  // Attaching a File of ours does not make it hers.
  await mailFile(ada, office, await loadFile(ada, { reference: unsent.reference.url }));
  await sync(office);
  herFiles = [handed, mailed];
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

const holding = (...words) => placesHolding(office, database.location, ...words);

async function exportPersonalData(ctx, address) {
  return json(Readable.from(exportAsJson(ctx, await personToExport(ctx, address))));
}

describe("a person's data", () => {
  it("is exported whole, without keys, passwords or anyone else's", async () => {
    const data = await exportPersonalData(office, addressOf(ada));
    const exported = JSON.stringify(data);
    expect(TRACES.filter((name) => !exported.includes(trace(name)))).toEqual([]);
    expect(data.sharedWithThem[0]).toMatchObject({ content: { value: { value: "The office" } } });
    expect(exported).not.toMatch(/Beatrice|for ada only|truncated|sealed/);
  });

  it("is in no table and not in the database's file after erasure, and was never in the log", async () => {
    expect(await holding(WORD)).toEqual(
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
    expect((await holding(WORD)).includes("file")).toBe(database.dialect === "sqlite");

    await eraseContact(office, relationshipId);
    await sync(ada);
    await sync(office);

    expect(await holding(WORD, addressOf(ada))).toEqual([]);
    const kept = await office.db.file.findMany();
    expect(kept.map(({ filename }) => filename).sort()).toEqual(["Timetable", "Unsent"]);
    for (const { id } of herFiles)
      await expect(office.backbone.downloadFile(id)).rejects.toThrow(/not found|not exist/i);
    expect(logged.length).toBeGreaterThan(0);
    expect(logged.join()).not.toContain(WORD);
    expect(await holding("Beatrice")).toContain("Attribute");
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
