import { afterAll, beforeAll, expect, test } from "vitest";
import { dump } from "@/server/backup/testing/stores";
import { uploadFile } from "@/server/core/files/upload";
import { putIdentityMetadata } from "@/server/core/metadata/metadata";
import { createToken } from "@/server/core/tokens/create";
import {
  answersTo,
  disclosures,
  downloadCalls,
  idsIn,
  procedureCalls,
  restCalls,
} from "@/server/features/privacy/testing/every-call";
import {
  answerWith,
  ask,
  askFor,
  authentication,
  connect,
  roundTrip,
} from "@/server/testing/flows";
import { apiKey, startTestServer } from "./testing/test-server";

// Two practice people deal with each other, in the operator's own database. No door may show or
// change any of it, even when a valid call names their ids.
const secret = "Lovelace";
let server, admin, material, theirs, before, ada;

beforeAll(async () => {
  server = await startTestServer({ PAIRLINE_SYNC: "manual" });
  admin = await server.signIn();

  const { sandbox } = server.connector;
  const person = async (name) => sandbox.person((await sandbox.add(name)).address);
  const bob = await person("Two");
  ada = await person("One");
  await connect(bob, ada, [askFor("Surname")], [answerWith("Surname", secret)]);
  await roundTrip(bob, ada, [askFor("GivenName")], [answerWith("GivenName", secret)]);
  await ask(bob, ada);
  await uploadFile(ada, { filename: secret, mimetype: "text/plain", content: Buffer.from(secret) });
  await createToken(ada, { content: secret, expiresAt: "2099-01-01T00:00:00.000Z" });
  await putIdentityMetadata(bob, { reference: ada.identity.address, value: secret });

  const { db, identity } = server.connector.operator();
  const ids = await idsIn(db, (identityId) => identityId !== identity.id);
  const peer = ada.identity.address;
  const attributeId = ids.find((id) => id.startsWith("ATT"));
  const value = { "@type": "GivenName", value: "Other" };
  const proprietary = { "@type": "ProprietaryString", title: "Number", value: "1" };
  const request = {
    items: [{ "@type": "DeleteAttributeRequestItem", mustBeAccepted: true, attributeId }],
  };
  const samples = {
    content: [
      request,
      { "@type": "Mail", to: [peer], subject: "Hello", body: "Hello" },
      { value },
      { value: proprietary, key: "number", confidentiality: "public" },
      { "@type": "RelationshipTemplateContent", onNewRelationship: { items: [authentication] } },
    ],
    successorContent: [{ value }, { value: proprietary }],
    value: [value],
    items: [[{ accept: true }], [authentication]],
  };
  const foreign = { ids: [ids.find((id) => id.startsWith("REL"))] };
  Object.assign(samples, {
    to: [foreign],
    add: [foreign],
    remove: [foreign],
    relationshipId: foreign.ids,
    wordingId: ["0".repeat(16)],
  });
  // With objects of our own, a call gets as far as the foreign id in its body.
  const own = [
    await admin.api.forms.create.mutate({
      name: "Ours",
      content: { onNewRelationship: { items: [authentication] } },
    }),
    await admin.api.groups.create.mutate({ name: "Ours" }),
    await admin.api.sendings.createHandOut.mutate({ title: "Ours" }),
  ];
  material = { ids: [...ids, ...own.map(({ id }) => id)], words: [secret.slice(0, 4)], samples };
  theirs = { [secret]: secret, ...Object.fromEntries(ids.map((id) => [id, id])) };
  before = await rowsOfOthers();
});
afterAll(() => server.close());

async function rowsOfOthers() {
  const { db, identity } = server.connector.operator();
  return Object.entries(await dump(db)).map(([table, rows]) => [
    table,
    rows.filter(
      (row) => "identityId" in row && row.identityId !== identity.id && table !== "SyncPosition",
    ),
  ]);
}

/** Reads come first, as what a write has stored may be read back rightly. Deletions come last. */
function inSafeOrder(calls) {
  const rank = ({ writes, name }) => Number(writes) + Number(/delete/i.test(name));
  return calls.toSorted((a, b) => rank(a) - rank(b));
}

/** Calls that got no further than the check of their input, and so have proven nothing. */
function stoppedAtTheDoor(answers) {
  const isStopped = ({ text }) => /invalidPropertyValue|invalidJsonInPayload/.test(text);
  return [...new Set(answers.map(({ name }) => name))].filter((name) =>
    answers.filter((answer) => answer.name === name).every(isStopped),
  );
}

test("no REST route shows or changes another Identity's rows", async () => {
  const { calls, unreached } = restCalls(material);
  const program = server.browser({ "X-API-KEY": apiKey });
  const answers = await answersTo(program, inSafeOrder(calls));

  expect(disclosures(answers, theirs)).toEqual([]);
  expect(await rowsOfOthers()).toEqual(before);
  // A reference opens its object to whoever has it. The others refuse a foreign id as a bad value.
  const excused = /^POST .*\/(Peer|Erasures)$|\/Sendings\/\{id\}\/(Start|Documents\/)/;
  const unproven = [...unreached, ...stoppedAtTheDoor(answers)];
  expect(unproven.filter((name) => !excused.test(name))).toEqual([]);
});

test("no query, download or mutation of the console does, outside the wallet", async () => {
  const { calls, unreached } = procedureCalls(material);
  // The audit log rightly shows the ids that earlier calls have named.
  const ours = calls.filter(({ name }) => !/^(wallet|session|access)\./.test(name));
  const answers = await answersTo(admin, [
    ...downloadCalls(server, material).filter(({ name }) => !name.includes("/wallet")),
    ...inSafeOrder(ours),
  ]);

  expect(disclosures(answers, theirs)).toEqual([]);
  expect(await rowsOfOthers()).toEqual(before);
  expect(unreached.filter((name) => !/^(wallet|session|access)\./.test(name))).toEqual([
    "organisation.saveLogo",
  ]);
});

test("the wallet, which is meant to, does show them", async () => {
  const calls = procedureCalls(material).calls.filter(
    ({ name, writes }) => name.startsWith("wallet.") && !writes,
  );
  expect(disclosures(await answersTo(admin, calls), { secret }).length).toBeGreaterThan(0);
});
