import { pino } from "pino";
import type { BackboneLimits } from "@/server/backbone/limits";
import { type BackboneOptions, startBackbone } from "@/server/backbone/start";
import { EVERYONE } from "@/server/db/signals";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { connectToBackbone } from "@/server/network/backbone-http";
import { registerIdentity } from "@/protocol/backbone-client/registration";
import { generateIdentity } from "@/protocol/crypto/identity";
import { temporaryDatabase } from "./database";

export const testClient = { clientId: "test", clientSecret: "secret of the test client" };

/** Stands for ciphertext, which a Backbone never looks into. */
export const OPAQUE = Buffer.from("some bytes that only their recipient can read").toString(
  "base64url",
);

export type BareBackbone = Awaited<ReturnType<typeof startBareBackbone>>;
export type Party = Awaited<ReturnType<BareBackbone["register"]>>;

/** A real Backbone with a clock that only moves when told to, and Identities without a Connector. */
export async function startBareBackbone(
  limits?: Partial<BackboneLimits>,
  more?: Partial<BackboneOptions>,
) {
  const queries: string[] = [];
  const database = await temporaryDatabase({ onQuery: (sql) => queries.push(sql) });
  let time = Date.parse("2030-01-01T00:00:00Z");
  const now = () => new Date(time);
  const log = pino({ level: "error" });
  const options = {
    database,
    host: "127.0.0.1",
    port: 0,
    log,
    now,
    limits,
    ...testClient,
    ...more,
  };
  const backbone = await startBackbone(options);
  const connection = connectToBackbone({ baseUrl: backbone.url, ...testClient });

  async function register() {
    const identity = generateIdentity("localhost");
    const credentials = await registerIdentity(connection, identity);
    const client = BackboneClient.for(connection, credentials);
    await client.finishSetUp();
    return Object.assign(client, { address: identity.address, identity, credentials });
  }

  return {
    url: backbone.url,
    options,
    database,
    queries,
    connection,
    register,
    in: (milliseconds: number) => new Date(time + milliseconds).toISOString(),
    advance(milliseconds: number) {
      time += milliseconds;
      database.signals.send(EVERYONE);
    },
    async close() {
      await connection.close();
      await backbone.close();
      await database.close();
    },
  };
}

/** Two new Identities with a Pending Relationship, whose events so far are synced. */
export async function pendingPair(backbone: BareBackbone) {
  const [templator, requestor] = await Promise.all([backbone.register(), backbone.register()]);
  const template = await templator.createTemplate({ content: OPAQUE });
  await requestor.getTemplate(template.id);
  const creation = { relationshipTemplateId: template.id, creationContent: OPAQUE };
  const { id } = await requestor.createRelationship(creation);
  await takeEvents(templator);
  return { templator, requestor, id, creation };
}

export async function activePair(backbone: BareBackbone) {
  const pair = await pendingPair(backbone);
  await pair.templator.changeRelationship(pair.id, "Accept", OPAQUE);
  await takeEvents(pair.requestor);
  return pair;
}

export function sendOpaque(sender: Party, ...recipients: Party[]) {
  return sender.sendMessage({
    body: OPAQUE,
    attachments: [],
    recipients: recipients.map(({ address }) => ({ address, encryptedKey: OPAQUE })),
  });
}

/** Syncs once, and answers every event with `errorCode`, or as handled. */
export async function takeEvents(party: Party, errorCode?: string) {
  const run = await party.startSyncRun();
  if (!run) return [];
  const events = await party.getExternalEvents(run.id);
  await party.finishSyncRun(
    run.id,
    events.map(({ id }) => ({ externalEventId: id, errorCode })),
  );
  return events.map(({ type, payload }) => ({ type, ...payload }));
}

/** The code with which a call fails, without the prefix that most Backbone codes share. */
export function refusal(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => "no refusal",
    (error: unknown) =>
      (error as { code: string }).code.replace(/^error\.(platform|runtime)\.(validation\.)?/, ""),
  );
}
