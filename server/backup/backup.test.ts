import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { attributesOf } from "@/server/core/attributes/testing/builders";
import { transact } from "@/server/core/context";
import { uploadFile } from "@/server/core/files/upload";
import { queueMessage } from "@/server/core/messages/queue";
import { sendMessage } from "@/server/core/messages/send";
import { changeRelationship } from "@/server/core/relationships/change";
import { getRequest } from "@/server/core/requests/get";
import { sync } from "@/server/core/sync/sync";
import { openDatabase } from "@/server/db/database";
import { Vault } from "@/server/db/vault";
import { temporaryStore } from "@/server/testing/database";
import {
  accept,
  answerWith,
  ask,
  askFor,
  connect,
  publish,
  roundTrip,
} from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { backUp } from "./back-up";
import { restore } from "./restore";
import { digestedFields, reseal } from "./sealed";
import { allTables, pagesOf, tableNamed } from "./tables";
import { connectorOn, dump } from "./testing/stores";

let world;
let files = 0;
const folder = mkdtempSync(join(tmpdir(), "pairline-"));
const closers = [];

beforeAll(async () => {
  world = await createWorld();
});

afterAll(async () => {
  for (const close of closers.reverse()) await close();
  await world.close();
  rmSync(folder, { recursive: true });
});

/** On the kind of database that the suite runs on, or on SQLite for "". */
async function emptyDatabase(server?) {
  const { location, remove } = await temporaryStore(server);
  const database = await openDatabase({ location });
  closers.push(() => database.close().then(remove));
  return { ...database, location };
}

const sourceOf = (database, location = database.location) =>
  database.dialect === "sqlite" ? location : database;

async function backupOf(database, location = database.location) {
  const file = join(folder, `${++files}.db`);
  await backUp(sourceOf(database, location), file);
  return file;
}

async function restored(file, vault) {
  const database = await emptyDatabase();
  await restore(database, { file, vault, now: world.now() });
  const connector = await connectorOn(world, database, vault);
  closers.push(() => connector.close());
  return connector.operator();
}

async function pair() {
  const [office, ada] = [await world.connector(), await world.person()];
  const relationshipId = await connect(
    office,
    ada,
    [askFor("GivenName")],
    [answerWith("GivenName", "Ada")],
  );
  return {
    office,
    ada,
    relationshipId,
    takeBackup: () => backupOf(office.database, office.location),
  };
}

const note = (from, to, value) =>
  sendMessage(from, {
    recipients: [to.identity.address],
    content: { "@type": "ArbitraryMessageContent", value },
  });

describe("a restored Connector", () => {
  it("catches up on what arrived after the backup, and carries on with its peers", async () => {
    const { office, ada, takeBackup } = await pair();
    const bea = await world.person();
    const ended = await connect(office, bea);
    const requestId = await ask(office, ada, [askFor("Surname")]);
    const file = await takeBackup();
    await accept(ada, requestId, [answerWith("Surname", "Lovelace")]);
    await changeRelationship(bea, ended, "terminate");
    await sync(office);

    const again = await restored(file, office.vault);
    await sync(again);
    expect(await getRequest(again, "outgoing", requestId)).toMatchObject({ status: "Completed" });
    expect((await attributesOf(again)).map(({ content }) => content.value.value)).toEqual([
      "Ada",
      "Lovelace",
    ]);
    expect(await again.db.relationship.findFirst({ where: { id: ended } })).toMatchObject({
      status: "Terminated",
    });
    expect(await roundTrip(again, ada)).toMatchObject({ status: "Completed" });
    expect(await roundTrip(ada, again)).toMatchObject({ status: "Completed" });
    expect(await again.db.setAside.count()).toBe(0);
  });

  it("repeats neither a nonce nor a queued Message, even when one backup is restored twice", async () => {
    const { office, ada, takeBackup } = await pair();
    const items = [
      { "@type": "OwnAttributeDeletedByOwnerNotificationItem", attributeId: "ATT".padEnd(20, "x") },
    ];
    const content = { "@type": "Notification", id: "NOT".padEnd(20, "x"), items };
    await transact(office, (step) => queueMessage(step, { peer: ada.identity.address, content }));
    const file = await takeBackup();

    for (const open of [
      () => office,
      () => restored(file, office.vault),
      () => restored(file, office.vault),
    ]) {
      const sender = await open();
      await sync(sender);
      for (const value of [1, 2, 3]) await note(sender, ada, value);
    }

    const counters = [];
    for await (const { recipients } of ada.backbone.messagesNewestFirst()) {
      counters.push(JSON.parse(Buffer.from(recipients[0].encryptedKey, "base64url")).cnt);
    }
    expect(counters).toHaveLength(10);
    expect(new Set(counters).size).toBe(10);
    await sync(ada);
    expect(await ada.db.message.count({ where: { identityId: ada.identity.id } })).toBe(10);
  });
});

describe("a backup", () => {
  const vault = new Vault(randomBytes(32));
  const now = new Date();

  it("carries every row from SQLite to the suite's database and back, and the numbering with them", async () => {
    const { office } = await pair();
    await uploadFile(office, { filename: "a", mimetype: "text/plain", content: randomBytes(1000) });
    const source = await emptyDatabase("");
    await restore(source, { file: await backupOf(world.backboneDatabase), vault, now });
    const event = { identityId: 1, name: "a", data: "{}", actor: "a", createdAt: now };
    const metadata = (index) => ({
      identityId: index % 3,
      reference: `${index % 7}`,
      key: `${index}`,
      value: "1",
    });
    await source.transaction(async (tx) => {
      await tx.identityMetadata.createMany({
        data: Array.from({ length: 2500 }, (_, index) => metadata(index)),
      });
      await tx.event.create({ data: { ...event, seq: 70, id: "deleted" } });
      await tx.event.deleteMany();
    });

    const [there, back] = [await emptyDatabase(), await emptyDatabase("")];
    await restore(there, { file: await backupOf(source), vault, now });
    await restore(back, { file: await backupOf(there), vault, now });

    const rows = await dump(back.read);
    expect(rows).toEqual(await dump(source.read));
    expect([rows.IdentityMetadata.length, rows.BackboneFile.length]).toEqual([2500, 1]);
    for (const database of [there, back]) {
      const next = await database.transaction((tx) =>
        tx.event.create({ data: { ...event, id: "next" } }),
      );
      expect(next.seq).toBe(71);
    }
  });

  it("is read a few megabytes at a time, however large the rows are", async () => {
    const database = await emptyDatabase();
    const data = Array.from({ length: 12 }, (_, index) => ({
      identityId: 1,
      reference: `${index % 2}`,
      key: `${index}`,
      value: "x".repeat(index % 4 === 0 ? 1 : 1_500_000),
    }));
    await database.transaction((tx) => tx.identityMetadata.createMany({ data }));

    const pages = [];
    for await (const page of pagesOf(database.read, tableNamed("IdentityMetadata")))
      pages.push(page);
    expect(pages.filter((page) => JSON.stringify(page).length > 4_000_000)).toEqual([]);
    const keysOf = (rows) => rows.map(({ key }) => key).sort();
    expect(keysOf(pages.flat())).toEqual(keysOf(data));
  });

  it("is private, and never overwrites a file", async () => {
    const database = await emptyDatabase();
    const file = await backupOf(database);
    expect(statSync(file).mode & 0o077).toBe(0);
    await expect(backUp(sourceOf(database), file)).rejects.toThrow(/exists already/);
    await expect(backUp(sourceOf(database), join(file, "below"))).rejects.toThrow(
      /cannot be written/,
    );
  });

  it("with a passphrase shows nothing, and restores only whole and with that passphrase", async () => {
    const source = await emptyDatabase();
    const value = "Lovelace".repeat(300_000);
    await source.transaction((tx) =>
      tx.identityMetadata.create({ data: { identityId: 1, reference: "", key: "", value } }),
    );
    const [file, passphrase] = [join(folder, "encrypted"), "sch\u00f6ne lange Passphrase"];
    await backUp(sourceOf(source), file, { passphrase });
    const bytes = readFileSync(file);
    expect(bytes.includes("Lovelace") || bytes.includes("SQLite")).toBe(false);

    const target = await emptyDatabase();
    const attempt = (options, content = bytes) => {
      writeFileSync(file, content);
      return restore(target, { file, vault, now, passphrase, ...options });
    };
    await expect(attempt({ passphrase: undefined })).rejects.toThrow(/--passphrase-file/);
    await expect(attempt({ passphrase: "another passphrase" })).rejects.toThrow(/does not open/);
    const wholeChunks = 68 + 2 * (2 ** 20 + 17);
    await expect(attempt({}, bytes.subarray(0, wholeChunks))).rejects.toThrow(/cut off/);
    await expect(attempt({}, bytes.with(-5, bytes.at(-5) ^ 1))).rejects.toThrow(/damaged/);
    expect(await target.read.identityMetadata.count()).toBe(0);

    await attempt({ passphrase: passphrase.normalize("NFD") });
    expect(await target.read.identityMetadata.findMany()).toMatchObject([{ value }]);
  });

  it("that is missing, damaged or sealed with another key changes nothing, nor does one without --replace", async () => {
    const { office, takeBackup } = await pair();
    const file = await takeBackup();
    const target = await emptyDatabase();
    const attempt = (options) =>
      restore(target, { file, vault: office.vault, replace: true, now, ...options });
    await attempt();
    const before = await dump(target.read);

    const written = (name, content) => (
      writeFileSync(join(folder, name), content),
      join(folder, name)
    );
    const bytes = readFileSync(file);
    await expect(attempt({ file: join(folder, "missing") })).rejects.toThrow(/does not exist/);
    await expect(attempt({ file: written("empty", "") })).rejects.toThrow(/not a backup/);
    await expect(attempt({ file: written("text", "Dear diary".repeat(100)) })).rejects.toThrow(
      /cannot be read/,
    );
    await expect(
      attempt({ file: written("half", bytes.subarray(0, bytes.length / 2)) }),
    ).rejects.toThrow(/cannot be read/);
    await expect(attempt({ vault })).rejects.toMatchObject({
      code: "error.pairline.wrongMasterKey",
    });
    await expect(attempt({ replace: false })).rejects.toThrow(/--replace/);

    expect(await dump(target.read)).toEqual(before);
    expect(readFileSync(file).equals(bytes) && !existsSync(join(folder, "missing"))).toBe(true);
  });
});

describe("a new master key", () => {
  it("opens everything and finds by secret, the old one opens nothing, and the Connector carries on", async () => {
    const { office, ada } = await pair();
    await publish(office, undefined, { passwordProtection: { password: "open sesame" } });
    const { ownershipToken } = await uploadFile(office, {
      filename: "a",
      mimetype: "text/plain",
      content: randomBytes(9),
    });
    const vault = new Vault(randomBytes(32));
    await office.database.transaction((tx) => reseal(tx, office.vault, vault));

    const sealed = Object.values(await dump(office.db))
      .flat()
      .flatMap((row) => Object.entries(row).filter(([column]) => column.startsWith("sealed")));
    expect(sealed.length).toBeGreaterThan(4);
    for (const [, value] of sealed) expect(() => office.vault.open(value)).toThrow(/master key/);
    expect(
      await office.db.template.count({ where: { passwordDigest: vault.digest("open sesame") } }),
    ).toBe(1);
    expect(
      await office.db.file.count({ where: { ownershipTokenDigest: vault.digest(ownershipToken) } }),
    ).toBe(1);

    const connector = await connectorOn(world, office.database, vault);
    closers.push(() => connector.close());
    expect(await roundTrip(connector.operator(), ada)).toMatchObject({ status: "Completed" });
  });

  it("leaves out no column with a keyed hash", () => {
    const digests = allTables().flatMap(({ columns }) =>
      columns.filter((column) => column.endsWith("Digest")),
    );
    expect(new Set(digests)).toEqual(new Set(Object.keys(digestedFields)));
  });
});
