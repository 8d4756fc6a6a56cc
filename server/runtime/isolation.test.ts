import { afterAll, beforeAll, expect, test } from "vitest";
import { v2, v7 } from "@/server/api/rest/apis";
import { appRouter } from "@/server/api/trpc/router";
import { uploadFile } from "@/server/core/files/upload";
import { createToken } from "@/server/core/tokens/create";
import { answerWith, ask, askFor, connect, roundTrip } from "@/server/testing/flows";
import { apiKey, startTestServer } from "./testing/test-server";

// Two practice people deal with each other, in the operator's own database. No door may show any of it.
const secret = "Lovelace";
let server, admin, program, theirs: Record<string, string>;

beforeAll(async () => {
  server = await startTestServer({ PAIRLINE_SYNC: "manual" });
  admin = await server.signIn();
  program = server.browser({ "X-API-KEY": apiKey, "Content-Type": "application/json" });

  const { sandbox } = server.connector;
  const [ada, bob] = await Promise.all(
    ["One", "Two"].map(async (name) => sandbox.person((await sandbox.add(name)).address)),
  );
  const relationshipId = await connect(
    bob,
    ada,
    [askFor("Surname")],
    [answerWith("Surname", secret)],
  );
  await roundTrip(bob, ada, [askFor("GivenName")], [answerWith("GivenName", secret)]);
  const requestId = await ask(bob, ada);
  const file = await uploadFile(ada, {
    filename: secret,
    mimetype: "text/plain",
    content: Buffer.from(secret),
  });
  const token = await createToken(ada, { content: secret, expiresAt: "2099-01-01T00:00:00.000Z" });
  theirs = {
    relationshipId,
    requestId,
    fileId: file.id,
    tokenId: token.id,
    attributeId: (await ada.db.attribute.findFirstOrThrow()).id,
    messageId: (await ada.db.message.findFirstOrThrow()).id,
    templateId: (await ada.db.template.findFirstOrThrow()).id,
    peer: ada.identity.address,
  };
});
afterAll(() => server.close());

/** What an answer tells that the question did not hold already. */
async function disclosed(question: string, response: Response): Promise<string[]> {
  const text = await response.text();
  const known = [secret, ...Object.values(theirs)].filter((value) => !question.includes(value));
  return known
    .filter((value) => text.includes(value))
    .map((value) => `${question} showed ${value}`);
}

async function rowsOfOthers() {
  const { db, identity } = server.connector.operator();
  const tables = ["attribute", "relationship", "request", "message", "template", "file", "token"];
  return Promise.all(
    tables.map((table) =>
      db[table].findMany({ where: { identityId: { not: identity.id } }, orderBy: { seq: "asc" } }),
    ),
  );
}

test("no REST route shows or changes another Identity's rows, even by their ids", async () => {
  const before = await rowsOfOthers();
  const leaks = [];
  for (const { base, routes } of [v7, v2(200)]) {
    for (const { method, path } of routes.filter(({ type }) => type !== "stream")) {
      const url = base + path.replace(/\{(\w+)\}/g, (_, name) => theirs[name] ?? theirs.fileId);
      const response = await program.request(url, {
        method,
        body: method === "GET" ? undefined : "{}",
      });
      leaks.push(...(await disclosed(`${method} ${url}`, response)));
    }
  }
  expect(leaks).toEqual([]);
  expect(await rowsOfOthers()).toEqual(before);
});

test("no query of the console does, outside the wallet", async () => {
  const queries = Object.entries(appRouter._def.procedures).filter(
    ([name, { _def }]) => _def.type === "query" && !name.startsWith("wallet."),
  );
  const inputs = [
    {},
    { peer: theirs.peer },
    { text: secret },
    { search: secret },
    ...Object.values(theirs).map((id) => ({ id })),
  ];
  const leaks = [];
  for (const [name] of queries) {
    for (const input of inputs) {
      const url = `/trpc/${name}?input=${JSON.stringify(input)}`;
      leaks.push(...(await disclosed(url, await admin.request(url))));
    }
  }
  expect(leaks).toEqual([]);
});

test("the wallet, which is meant to, does show them", async () => {
  const url = `/trpc/wallet.contents?input=${JSON.stringify({ person: theirs.peer })}`;
  expect(await disclosed(url, await admin.request(url))).toContain(`${url} showed ${secret}`);
});
