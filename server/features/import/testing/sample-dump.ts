import { randomBytes } from "node:crypto";
import { appendFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { primitives } from "#primitives";
import { BSON } from "mongodb";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { registerIdentity } from "@/protocol/backbone-client/registration";
import { encrypt } from "@/protocol/crypto/cipher";
import { generateIdentity } from "@/protocol/crypto/identity";
import { publicKeyJson, secretKeyJson } from "@/protocol/crypto/keys";
import type { Document } from "../source";

// Sample data in the official Connector's format, for sizes and faults that no Runtime can be made
// to write. The Identity is real, and its contacts are not. e2e/switching has the Runtime's own data.

const random = (bytes: number) => randomBytes(bytes).toString("base64url");
const idOf = (prefix: string, number: number) => prefix + String(number).padStart(17, "0");

function seal(masterKey: string, subkeyId: number, context: string, secret: object) {
  const master = Buffer.from(masterKey, "base64url");
  const key = Buffer.from(primitives.deriveKey(master, subkeyId, Buffer.from(context)));
  return encrypt(key.toString("base64url"), Buffer.from(JSON.stringify(secret)));
}

export type Collections = Record<string, Document[]>;

/** Registers an Identity, and gives its own collections and a maker of contacts. */
export async function sampleConnector(connection: BackboneConnection) {
  const identity = generateIdentity("localhost");
  const { address, identityKeys, deviceKeys } = identity;
  const { deviceId, ...login } = await registerIdentity(connection, identity);
  await BackboneClient.for(connection, login).finishSetUp();

  const [baseKey, sharedKey] = [random(32), random(32)];
  const createdAt = "2020-01-01T00:00:00.000Z";
  const map = (values: Document) =>
    Object.entries(values).map(([name, value]) => ({ name, value }));
  const deviceSecret = (secret: object) => ({ cipher: seal(baseKey, 1, "DEVICE01", secret) });
  const ownName = { "@type": "DisplayName", value: "Sample School" };

  const account: Collections = {
    meta: [{ id: "databaseSchema", version: 1 }],
    AccountInfo: map({
      identity: { address, publicKey: publicKeyJson(identityKeys.publicKey) },
      device: { publicKey: publicKeyJson(deviceKeys.publicKey), createdAt },
      baseKey: secretKeyJson(baseKey),
    }),
    DeviceSecrets: map({
      identity_signature: deviceSecret({ prv: identityKeys.secretKey }),
      device_signature: deviceSecret({ prv: deviceKeys.secretKey }),
      device_credentials: deviceSecret({ id: deviceId, ...login }),
      shared_basekey: deviceSecret(secretKeyJson(sharedKey)),
    }),
    Attributes: [
      {
        "@type": "OwnIdentityAttribute",
        id: idOf("ATT", 0),
        createdAt,
        content: { "@type": "IdentityAttribute", owner: address, value: ownName },
      },
    ],
  };
  return { address, account, contact: (number: number) => contact(address, sharedKey, number) };
}

/** A Relationship with its keys, an answered Request, three Attributes, a forwarding and a Mail. */
function contact(us: string, sharedKey: string, number: number): Collections {
  const peer = `did:e:localhost:dids:${number.toString(16).padStart(22, "0")}`;
  const createdAt = new Date(Date.UTC(2021, 0, 1) + number * 1000).toISOString();
  const [id, requestId, templateId] = [idOf("REL", number), idOf("REQ", number), idOf("RLT", 0)];
  const pair = (bytes: number) => ({ pub: publicKeyJson(random(32)), prv: { prv: random(bytes) } });
  const channel = () => ({ key: random(32), nnc: random(24), cnt: 0 });
  const keys = { tx: channel(), rx: channel(), sig: pair(64), exc: pair(32), psk: pair(32).pub };

  const values = {
    GivenName: "Sample",
    Surname: `No${number}`,
    EMailAddress: `${number}@example.org`,
  };
  const held = Object.entries(values).map(([type, value], index) => ({
    "@type": "PeerIdentityAttribute",
    id: idOf("ATT", number * 3 + index),
    createdAt,
    peer,
    sourceReference: requestId,
    content: { "@type": "IdentityAttribute", owner: peer, value: { "@type": type, value } },
  }));
  const items = Object.keys(values).map((valueType) => ({
    "@type": "ReadAttributeRequestItem",
    mustBeAccepted: true,
    query: { "@type": "IdentityAttributeQuery", valueType },
  }));
  const answers = held.map(({ id: attributeId, content: attribute }) => ({
    "@type": "ReadAttributeAcceptResponseItem",
    result: "Accepted",
    attributeId,
    attribute,
  }));
  const response = { result: "Accepted", requestId, items: answers };
  const by = (createdBy: string) => ({ createdAt, createdBy, createdByDevice: idOf("DVC", 0) });
  const relationshipSecretId = idOf("TRP", number);

  return {
    Secrets: [
      {
        name: relationshipSecretId,
        active: true,
        nonce: number,
        cipher: seal(sharedKey, number, "SECRET01", keys),
      },
    ],
    Relationships: [
      {
        id,
        templateId,
        relationshipSecretId,
        peer: { address: peer, publicKey: publicKeyJson(random(32)) },
        status: "Active",
        creationContent: { "@type": "RelationshipCreationContent", response },
        auditLog: [
          { ...by(peer), reason: "Creation", newStatus: "Pending" },
          { ...by(us), reason: "AcceptanceOfCreation", oldStatus: "Pending", newStatus: "Active" },
        ],
      },
    ],
    Requests: [
      {
        id: requestId,
        isOwn: true,
        peer,
        createdAt,
        status: "Completed",
        content: { items },
        source: { type: "RelationshipTemplate", reference: templateId },
        response: { createdAt, content: response, source: { type: "Relationship", reference: id } },
      },
    ],
    Attributes: held,
    AttributeForwardingDetails: [
      { attributeId: idOf("ATT", 0), peer, sourceReference: requestId, sharedAt: createdAt },
    ],
    Messages: [
      {
        id: idOf("MSG", number),
        isOwn: true,
        ...by(us),
        recipients: [{ address: peer, relationshipId: id }],
        content: { "@type": "Mail", to: [peer], subject: "Welcome", body: "This is sample data." },
      },
    ],
  };
}

export function merged(parts: Collections[]): Collections {
  const all: Collections = {};
  for (const [name, documents] of parts.flatMap((part) => Object.entries(part)))
    (all[name] ??= []).push(...documents);
  return all;
}

/** Writes collections as `mongodump` does. With `append`, it adds to those in the folder. */
export function writeDump(folder: string, collections: Collections, { append = false } = {}): void {
  if (!append) rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, documents] of Object.entries(collections)) {
    const bytes = Buffer.concat(documents.map((document) => BSON.serialize(document)));
    appendFileSync(join(folder, `${name}.bson`), bytes);
  }
}
