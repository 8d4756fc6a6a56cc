import { randomBytes } from "node:crypto";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { Vault } from "@/server/db/vault";
import { readEvents } from "@/server/events/log";
import { testClient } from "@/server/testing/bare-backbone";
import { temporaryDatabase } from "@/server/testing/database";
import { accept, publish, scan } from "@/server/testing/flows";
import { startNetwork } from "@/server/testing/network";
import { createWorld } from "@/server/testing/world";
import { openConnector } from "./open-connector";
import { changeRelationship } from "@/server/core/relationships/change";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { sync } from "@/server/core/sync/sync";

let world;
let network;
let database;
const vault = new Vault(randomBytes(32));
beforeAll(async () => {
  world = await createWorld();
  network = await startNetwork(world.backbone.port);
});
beforeEach(async () => {
  database = await temporaryDatabase();
});
afterEach(() => {
  network.heal();
  return database.close();
});
afterAll(() => network.close().then(world.close));

/** Starts a Connector, lets `use` look at it, and stops it again. */
async function start(
  { baseUrl = network.url, ...options } = {},
  use = (connector) => connector.operator().identity,
) {
  const connector = await openConnector({
    database,
    vault,
    log: world.log,
    backbone: { baseUrl, ...testClient },
    ...options,
  });
  try {
    return await use(connector);
  } finally {
    await connector.close();
  }
}

test("the Identity is created once, also by replicas that start together, and stored sealed", async () => {
  const [first, second] = await Promise.all([start(), start()]);

  expect(second.address).toBe(first.address);
  expect(JSON.stringify(await database.read.identity.findMany())).not.toContain(
    first.identityKeys.secretKey,
  );
});

test.each([/^POST \/Identities/, /^POST \/SyncRuns/, /FinalizeDatawallet/])(
  "a first start that loses the answer to %s is followed by one that works",
  async (call) => {
    network.spoil(call, "dropAnswer");
    await expect(start()).rejects.toThrow("did not answer");

    await expect(start({}, (connector) => sync(connector.operator()))).resolves.toBeUndefined();
    expect(await database.read.identity.count()).toBe(1);
  },
);

test("a wrong master key stops the start", async () => {
  await start();
  await expect(start({ vault: new Vault(randomBytes(32)) })).rejects.toThrow(
    "The master key is not the one",
  );
});

test("data follows its Backbone to another port, but not to another Backbone", async () => {
  const { address } = await start();
  expect(await start({ baseUrl: world.backbone.url })).toMatchObject({ address });

  const other = await createWorld();
  await expect(start({ baseUrl: other.backbone.url })).rejects.toThrow(
    `This data belongs to the Backbone at ${world.backbone.url}`,
  );
  await other.close();
});

test("a Backbone that is down does not stop a later start, and shows in the health", async () => {
  await start();
  network.spoil(/./, "dropRequest", Infinity);

  expect(await start({}, (connector) => connector.health())).toEqual({
    database: true,
    backboneConnection: false,
    backboneAuthentication: false,
  });
});

test("the sandbox is off unless it is switched on", async () => {
  await expect(start({}, ({ sandbox }) => sandbox.add("Ada"))).rejects.toThrow(
    "The sandbox is switched off",
  );
});

test("a practice person syncs by itself, and its events are not the operator's", () =>
  start({ sandbox: true }, async (connector) => {
    connector.start();
    const school = connector.operator();
    const ada = await connector.sandbox.person((await connector.sandbox.add("Ada")).address);
    await accept(ada, (await scan(ada, await publish(school))).id);

    await expect.poll(() => findLiveRelationship(school, ada.identity.address)).toBeDefined();
    await changeRelationship(
      school,
      (await findLiveRelationship(school, ada.identity.address)).id,
      "accept",
    );

    await expect
      .poll(() => findLiveRelationship(ada, school.identity.address))
      .toMatchObject({ status: "Active" });
    expect((await readEvents(school)).map(({ name }) => name)).not.toContain(
      "consumption.incomingRequestReceived",
    );
  }));
