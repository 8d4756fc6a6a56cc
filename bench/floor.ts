import assert from "node:assert/strict";
import Sqlite from "libsql";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { temporaryStore } from "@/server/testing/database";
import { generateId } from "@/protocol/crypto/ids";
import type { KeyPair } from "@/protocol/crypto/primitives";
import { formatReference } from "@/protocol/crypto/reference";
import { openCreation } from "@/protocol/crypto/relationship-creation";
import {
  generateTemplatorKeys,
  sealCreationResponse,
  type TemplatorKeys,
} from "@/protocol/crypto/relationship-response";
import { sealTemplate } from "@/protocol/crypto/template";
import { BareIdentity } from "./bare-identity";
import { median, sample } from "./statistics";
import type { Subject } from "./subject";
import { medianOf, race } from "./race";
import { figure, printTable } from "./report";
import type { Stage } from "./stage";
import { chosenWorks } from "./works";

/** The least that each work can take: its cryptography, its Backbone calls and one flushed commit. */
export async function floor(stage: Stage): Promise<void> {
  const bare = async () => ({
    ...(await bareSubject(stage.connection)),
    pids: [],
    stop: () => Promise.resolve(),
  });
  const commitMs = await durableCommitMs();
  const rows = [];
  for (const work of chosenWorks(stage.options)) {
    const runs = (await race(stage, work, { bare }, stage.options.runs)).get("bare");
    const [bareMs, cryptoMs] = [medianOf(runs, "wallMs"), medianOf(runs, "cryptoMs")];
    rows.push({
      Work: work.title,
      Cryptography: figure(cryptoMs),
      "Backbone calls": figure(bareMs - cryptoMs),
      "One commit": figure(commitMs),
      Floor: figure(bareMs + commitMs),
    });
  }
  printTable("The floor, in ms for each unit of work", rows);
}

/** Does only what the protocol demands of a Connector: the cryptography and the Backbone calls. */
async function bareSubject(connection: BackboneConnection) {
  const self = await BareIdentity.create(connection);
  const { backbone, identity } = self;
  await backbone.finishSetUp();
  const templates = new Map<string, KeyPair>();
  const pending = new Map<string, TemplatorKeys>();
  const done = { accepted: 0, responses: 0 };

  async function takeIn(relationshipIds: string[], messageIds: string[]) {
    for (const relationship of await backbone.getRelationships(relationshipIds)) {
      const templateKeys =
        templates.get(relationship.relationshipTemplateId) ?? assert.fail("Unknown template.");
      const keys = self.crypto(() =>
        generateTemplatorKeys(openCreation(relationship, templateKeys).peerHandshake),
      );
      pending.set(relationship.id, keys);
      self.keys.set(relationship.from, keys);
      done.responses++;
    }
    done.responses += (await backbone.getMessages(messageIds)).map((message) =>
      self.open(message),
    ).length;
  }

  const subject: Subject = {
    async publish({ content, expiresAt }) {
      const sealed = self.crypto(() => sealTemplate(identity, content));
      const { id } = await backbone.createTemplate({ content: sealed.content, expiresAt });
      templates.set(id, sealed.templateKeys);
      return formatReference({ id, key: sealed.key, backboneBaseUrl: backbone.baseUrl }).url;
    },
    async sync() {
      const run = await backbone.startSyncRun();
      if (!run) return;
      const events = await backbone.getExternalEvents(run.id);
      const ids = (field: "id" | "relationshipId") =>
        events.flatMap(({ payload }) => payload[field] ?? []);
      await takeIn(ids("relationshipId"), ids("id"));
      const end = await backbone.finishSyncRun(
        run.id,
        events.map(({ id }) => ({ externalEventId: id })),
      );
      if (end.newUnsyncedExternalEventsExist) await subject.sync();
    },
    pending: () => Promise.resolve([...pending.keys()]),
    async accept(id) {
      const keys = pending.get(id) ?? assert.fail("Unknown Relationship.");
      await backbone.changeRelationship(
        id,
        "Accept",
        self.crypto(() => sealCreationResponse(identity, id, keys)),
      );
      done.accepted++;
    },
    ask: async (peer, content) => (await self.send(peer, { ...content, id: generateId("REQ") })).id,
    expectStored(expected) {
      const { templates: published, activeRelationships, completedRequests } = expected;
      assert.deepEqual(
        [templates.size, done.accepted, done.responses],
        [published, activeRelationships, completedRequests],
      );
      return Promise.resolve();
    },
  };
  return { subject, cryptoMs: () => self.cryptoMs };
}

/** The median time of one small SQLite commit that is flushed to this machine's disk. */
async function durableCommitMs(): Promise<number> {
  const store = await temporaryStore("");
  const database = new Sqlite(store.location);
  try {
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE row (text)");
    const insert = database.prepare("INSERT INTO row VALUES (?)");
    return median(await sample(200, () => insert.run("x".repeat(2000))));
  } finally {
    database.close();
    await store.remove();
  }
}
