import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, statSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { IdentityRegistry } from "@/server/core/identities/registry";
import { defaultSettings } from "@/server/core/settings";
import { Vault } from "@/server/db/vault";
import { startBareBackbone } from "@/server/testing/bare-backbone";
import { temporaryDatabase } from "@/server/testing/database";
import { listContacts, listContactsSchema } from "../contacts/list-contacts";
import { registerProjection } from "../contacts/register";
import { noticeProjection } from "../email/notices";
import { queueProjection } from "../home/queue-projection";
import { erasure } from "../privacy/erasure";
import { awaitProjection } from "../projections/projection";
import { readAccount } from "./account";
import { checkBackbone, importConnector } from "./import-connector";
import { openSource } from "./open-source";
import { merged, sampleConnector, writeDump } from "./testing/sample-dump";

const root = mkdtempSync(join(tmpdir(), "pairline-dump-"));
const folder = join(root, "default");
const log = pino({ level: "error" });
let backbone, sample, database, data, home;

beforeAll(async () => {
  backbone = await startBareBackbone();
  sample = await sampleConnector(backbone.connection);
  database = await temporaryDatabase();
});
beforeEach(() => {
  data = structuredClone(merged([sample.account, ...[3, 1, 2].map(sample.contact)]));
});
afterEach(() => rmSync(folder, { recursive: true, force: true }));
afterAll(async () => {
  await Promise.all([backbone.close(), database.close()]);
  rmSync(root, { recursive: true });
});

async function run({ name = "default", addressHost = "localhost", afterWriting, progress } = {}) {
  writeDump(folder, data);
  afterWriting?.();
  const { connection } = backbone;
  const source = await openSource(root, name);
  const account = await readAccount(source);
  await checkBackbone(account, connection, addressHost);
  const vault = new Vault(randomBytes(32));
  home = { database, vault, connection, addressHost, now: () => new Date() };
  return importConnector({
    source,
    account,
    home,
    settings: defaultSettings,
    log,
    progress: progress ?? (() => undefined),
  });
}

const cutOff = (file) => truncateSync(file, statSync(file).size - 5);

// They all use the same store, so the last test also shows that none of them left anything behind.
test.each([
  ["from version 6", () => void (data.meta[0].version = 2), /version 6/],
  ["with a second device", () => void (data.Devices = [{}, {}]), /further devices/],
  [
    "that is being deleted",
    () => void (data.IdentityDeletionProcess = [{ status: "Active" }]),
    /being deleted/,
  ],
  ["under another name", () => ({ name: "school" }), /--database: default/],
  [
    "of another Backbone",
    () => ({ addressHost: "example.org" }),
    /lives on the Backbone localhost/,
  ],
  ["without its login", () => void data.DeviceSecrets.splice(2, 1), /device_credentials/],
  ["without a Relationship's key", () => void data.Secrets.pop(), /key of REL0+2 in Secrets/],
  ["with a broken Message", () => void delete data.Messages[1].createdAt, /MSG0+1 in Messages/],
  [
    "with a file that is cut off",
    () => ({ afterWriting: () => cutOff(join(folder, "Requests.bson")) }),
    /Requests.bson is cut off/,
  ],
  [
    "that is still being written",
    () => ({
      progress: () => writeDump(folder, { Messages: [data.Messages[0]] }, { append: true }),
    }),
    /Stop the official Connector/,
  ],
])("a source %s is refused with the cause", async (_, prepare, cause) => {
  await expect(run(prepare())).rejects.toThrow(cause);
  expect(await database.read.identity.count()).toBe(0);
});

test("an untidy source is put in order, and the report tells what that cost", async () => {
  const [forwarding] = data.AttributeForwardingDetails;
  data.AttributeForwardingDetails.push(
    { ...forwarding, sharedAt: "2020-06-01T00:00:00Z", sourceReference: "older" },
    { ...forwarding, attributeId: "ATTgone" },
  );
  const versions = ["ATTc", "ATTb", data.Attributes[1].id];
  Object.assign(data.Attributes[1], { succeededBy: "ATTb" });
  data.Attributes.push(
    ...[0, 1].map((index) => ({
      ...data.Attributes[1],
      id: versions[index],
      succeeds: versions[index + 1],
      succeededBy: versions[index - 1] ?? null,
      createdAt: `202${3 - index}-01-01T00:00:00Z`,
      content: {
        ...data.Attributes[1].content,
        value: { "@type": "GivenName", value: `V${index}` },
      },
    })),
  );
  data.Attributes[3].deletionInfo = { deletionStatus: "ToBeDeleted", deletionDate: "2022-01-01" };
  data.Messages[0].content = { "@type": "Postcard" };
  Object.assign(data.Messages[1], {
    isOwn: false,
    createdBy: data.Relationships[1].peer.address,
    recipients: [{ address: sample.address }],
  });
  data.Relationships[1].status = "Pending";
  data.Tokens = [{ id: "TOKempty" }];
  data.Secrets.push({ name: "unused", active: true, nonce: 0, cipher: data.Secrets[0].cipher });

  const { imported, lost, firstStart } = await run();
  expect(Object.fromEntries(imported)).toMatchObject({ Relationships: 3, Messages: 2 });
  expect([...lost.values(), ...firstStart.values()]).toEqual([1, 1, 1, 1, 1, 1]);
  expect([...lost.keys(), ...firstStart.keys()].join("\n")).toMatch(
    /newer document.*no longer exist.*cannot read.*empty Tokens.*agreed date/s,
  );

  const { read } = database;
  const relationships = await read.relationship.findMany({ orderBy: { seq: "asc" } });
  expect(relationships.map(({ peerName }) => peerName)).toEqual([
    "Sample No1",
    "Sample No2",
    "V0 No3",
  ]);
  expect(await read.attribute.count({ where: { lineage: versions[2] } })).toBe(3);
  expect(await read.attribute.findFirst({ orderBy: { seq: "asc" } })).toMatchObject({
    numberOfForwards: 3,
  });
  expect(await read.forwarding.count({ where: { sourceReference: "older" } })).toBe(0);
  expect(await read.setAside.findMany()).toMatchObject([{ content: '{"@type":"Postcard"}' }]);
  expect([await read.event.count(), await read.serverSecret.count()]).toEqual([0, 0]);

  // Only what still waits for a person is queued: no old Mail, and nothing that was set aside.
  const ctx = new IdentityRegistry(home, defaultSettings, log, erasure).context(
    await read.identity.findFirst(),
  );
  for (const projection of [registerProjection, queueProjection, noticeProjection])
    await awaitProjection(ctx, projection);
  expect(await read.queueEntry.findMany()).toMatchObject([{ kind: "application" }]);
  const { items } = await listContacts(ctx, parse(listContactsSchema, { search: "2@example.org" }));
  expect(items).toMatchObject([{ name: "Sample No2" }]);
  expect([await read.event.count(), await read.email.count()]).toEqual([0, 0]);

  await expect(run()).rejects.toThrow("holds an Identity already");
});
