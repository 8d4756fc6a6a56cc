import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { readAnswer } from "@/protocol/backbone-client/connection";
import { proveKey } from "@/protocol/backbone-client/registration";
import { answers } from "@/protocol/backbone-client/responses";
import { Session } from "@/protocol/backbone-client/session";
import { generateIdentity } from "@/protocol/crypto/identity";
import { connectToBackbone } from "@/server/network/backbone-http";
import { OPAQUE, refusal, startBareBackbone } from "@/server/testing/bare-backbone";
import { HOUR_MS } from "../limits";

const folder = mkdtempSync(join(tmpdir(), "pairline-wallet-"));
const walletDir = join(folder, "wallet");
mkdirSync(join(walletDir, "assets"), { recursive: true });
for (const [name, content] of Object.entries({
  "../outside.txt": "not for the web",
  "index.html": "<h1>Wallet</h1>",
  "sw.js": "worker",
  "assets/main-AB12.js": "script",
  "assets/main-AB12.js.br": brotliCompressSync("script"),
})) {
  writeFileSync(join(walletDir, name), content);
}

const backbone = await startBareBackbone(
  { walletsPerAddress: 32, walletsPerCode: 33 },
  { walletDir, trustedProxies: 1 },
);
const asWallet = connectToBackbone({ baseUrl: backbone.url, clientId: "wallet", clientSecret: "" });
afterAll(async () => {
  await asWallet.close();
  await backbone.close();
  rmSync(folder, { recursive: true });
});
const office = await backbone.register();
const publish = (more) => office.createTemplate({ content: OPAQUE, ...more });
const password = "a password of the device";

/** `forwardedFor` is the header as the trusted proxy passes it on. */
async function register({ id: templateId }, forwardedFor = "192.0.2.1", more = {}) {
  const json = {
    ...(await proveKey(asWallet, generateIdentity("localhost"))),
    devicePassword: password,
    templateId,
    ...more,
  };
  const headers = { "x-forwarded-for": forwardedFor };
  const answer = await asWallet.send({
    method: "POST",
    route: "/api/v2/Wallet/Identities",
    json,
    headers,
  });
  const { result, error } = JSON.parse(answer.body);
  return (
    result ?? { refused: error.data?.[0]?.metricKey ?? error.code.replace(/.*\./, ""), answer }
  );
}

test("a wallet registers only through a code that could be used now", async () => {
  const [used, brief, guarded] = [
    await publish({ maxNumberOfAllocations: 1 }),
    await publish({ expiresAt: backbone.in(1) }),
    await publish({ password: "cmlnaHQ" }),
  ];
  await (await backbone.register()).getTemplate(used.id);
  backbone.advance(HOUR_MS);

  const attempts = [
    [{ id: "RLTaaaaaaaaaaaaaaaaa" }],
    [used],
    [brief],
    [guarded],
    [guarded, { password: "d3Jvbmc" }],
    [guarded, { password: "cmlnaHQ" }],
  ];
  const outcomes = [];
  for (const [code, more] of attempts)
    outcomes.push((await register(code, undefined, more)).refused);
  expect(outcomes).toEqual([
    "codeWithdrawn",
    "codeUsed",
    "codeExpired",
    "pinNeeded",
    "pinWrong",
    undefined,
  ]);
});

test("a wallet makes no codes and no huge Messages, and the wallets' client logs in nobody else", async () => {
  const code = await publish();
  const wallet = BackboneClient.for(asWallet, { ...(await register(code)), password });
  expect(await wallet.startSyncRun()).toBeUndefined();
  expect(await refusal(wallet.createTemplate({ content: OPAQUE }))).toBe("forbidden");
  expect(await refusal(wallet.createToken({ content: OPAQUE, expiresAt: backbone.in(1000) }))).toBe(
    "forbidden",
  );
  const flood = { body: "A".repeat(3 * 2 ** 20), attachments: [], recipients: [] };
  expect(await refusal(wallet.sendMessage(flood))).toBe("requestBodyTooLarge");
  // This route does not count wrong PINs.
  expect(await refusal(wallet.getTemplate(code.id))).toBe("forbidden");
  expect(await refusal(BackboneClient.for(asWallet, office.credentials).checkLogin())).toMatch(
    /noAuthGrant$/,
  );
});

test("a class on one network gets through, and the limits per address and per code say when they end", async () => {
  backbone.advance(HOUR_MS);
  const poster = await publish();
  const pupils = await Promise.all(Array.from({ length: 32 }, () => register(poster)));
  expect(pupils.filter(({ refused }) => refused)).toEqual([]);

  // What a caller puts in front of the proxy's own entry does not count.
  const { refused, answer } = await register(poster, "198.51.100.7, 192.0.2.1");
  expect([refused, answer.headers["retry-after"]]).toEqual(["NumberOfWalletsPerAddress", "3600"]);
  expect(() => readAnswer(answers.created, answer)).toThrow(
    "32 new wallets an hour from one network",
  );
  expect((await register(poster, "192.0.2.2")).refused).toBeUndefined();
  expect((await register(poster, "192.0.2.3")).refused).toBe("NumberOfWalletsPerCode");

  const personal = await publish({ maxNumberOfAllocations: 1 });
  const browsers = await Promise.all(
    Array.from({ length: 11 }, () => register(personal, "192.0.2.4")),
  );
  expect(browsers.filter(({ refused }) => refused)).toHaveLength(1);

  backbone.advance(HOUR_MS);
  expect((await register(poster)).refused).toBeUndefined();
});

test("a wallet's events outlast any number of interrupted sync runs", async () => {
  const code = await publish();
  const credentials = { ...(await register(code)), password };
  const authorization = await new Session(asWallet, credentials).authorization();
  const json = { relationshipTemplateId: code.id, creationContent: OPAQUE };
  const answer = await asWallet.send({
    method: "POST",
    route: "/api/v2/Wallet/Relationships",
    json,
    headers: { authorization },
  });
  await office.changeRelationship(readAnswer(answers.created, answer).result.id, "Accept", OPAQUE);

  const wallet = BackboneClient.for(asWallet, credentials);
  for (let run = 0; run < 5; run++) {
    expect(await wallet.getExternalEvents((await wallet.startSyncRun()).id)).toHaveLength(1);
    backbone.advance(11_000);
  }
});

test("the wallet's files are served compressed and cached, under a policy that allows no other host", async () => {
  const get = (path, headers) => fetch(backbone.url + path, { headers, redirect: "manual" });
  for (const path of [
    "/r/RLTaaaaaaaaaaaaaaaaa",
    "/r/<script>",
    "/wallet/",
    "/wallet/?view=details",
  ]) {
    expect(await (await get(path)).text()).toBe("<h1>Wallet</h1>");
  }
  for (const path of ["/", "/wallet"])
    expect((await get(path)).headers.get("location")).toBe("/wallet/");

  const { headers } = await get("/wallet/");
  expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get("content-security-policy")).not.toMatch(/unsafe|http|\*/);
  expect(headers.get("cache-control")).toBe("no-cache");
  expect((await get("/wallet/", { "if-none-match": headers.get("etag") })).status).toBe(304);
  expect((await get("/wallet/sw.js")).headers.get("service-worker-allowed")).toBe("/");

  for (const [accepted, encoding] of [
    ["gzip, br", "br"],
    ["gzip, br;q=0", null],
  ]) {
    const script = await get("/wallet/assets/main-AB12.js", { "accept-encoding": accepted });
    expect([await script.text(), script.headers.get("content-encoding")]).toEqual([
      "script",
      encoding,
    ]);
    expect(script.headers.get("cache-control")).toContain("immutable");
  }
  for (const name of ["assets/gone.js", "..%2Foutside.txt", "assets/..%5C..%5Coutside.txt"]) {
    expect((await get(`/wallet/${name}`)).status).toBe(404);
  }
});
