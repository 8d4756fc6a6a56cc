import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { connectToBackbone } from "./backbone-http";

// The calls themselves are tested against the real Backbone, in its folder. Here a scripted server
// plays the failures that a healthy Backbone does not produce.

const created = { result: { id: "RLTaaaaaaaaaaaaaaaaa", createdAt: "2030-01-01T01:00:00+01:00" } };
const answer = (status, body, headers) => (response) =>
  response.writeHead(status, headers).end(JSON.stringify(body));
const failure = (status, code, headers) =>
  answer(status, { error: { code: `error.platform.${code}`, message: "No." } }, headers);
const hangUp = (response) => response.destroy();
const staySilent = () => undefined;

async function scripted(script, { login, timeoutMs, headers } = {}) {
  const requests = [];
  let logins = 0;
  const server = createServer((request, response) => {
    if (request.url === "/connect/token") {
      return (login ?? answer(200, { access_token: `token${++logins}`, expires_in: 300 }))(
        response,
      );
    }
    requests.push(request);
    request.resume().on("end", () => (script.shift() ?? staySilent)(response));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const onCall = vi.fn();
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const connection = connectToBackbone({
    baseUrl,
    clientId: "id",
    clientSecret: "secret",
    timeoutMs,
    headers,
    onCall,
  });
  onTestFinished(() => connection.close().then(() => void server.close().closeAllConnections()));
  const client = BackboneClient.for(connection, { username: "user", password: "password" });
  return {
    client,
    connection,
    server,
    requests,
    onCall,
    create: () => client.createTemplate({ content: "AA" }),
  };
}

test("a gateway's headers go with a call, and do not replace its own", async () => {
  const headers = { "X-Gateway-Key": "open", Authorization: "Basic other" };
  const { create, requests } = await scripted([answer(201, created)], { headers });
  await create();
  expect(requests[0].headers).toMatchObject({
    "x-gateway-key": "open",
    authorization: "Bearer token1",
  });
});

describe("a failure tells whether the call may be repeated", () => {
  test.each([
    [
      "a broken rule",
      failure(400, "validation.invalidId"),
      { outcome: "refused", status: 500, code: "error.platform.validation.invalidId" },
    ],
    [
      "a missing object",
      failure(404, "recordNotFound"),
      { outcome: "refused", status: 404, code: "error.runtime.recordNotFound" },
    ],
    ["a forbidden call", failure(403, "forbidden"), { outcome: "refused", status: 403 }],
    [
      "a used-up quota",
      failure(429, "quotaExhausted", { "retry-after": "7" }),
      { outcome: "notApplied", status: 429, retryAfterMs: 7000 },
    ],
    [
      "an official Backbone's quota",
      answer(429, {
        error: {
          code: "error.platform.quotaExhausted",
          message: "No.",
          data: [
            { metricKey: "NumberOfFiles", isExhaustedUntil: "2030-01-01T00:00:00Z" },
            { metricKey: "NumberOfSentMessages", isExhaustedUntil: "2030-02-01T00:00:00" },
          ],
        },
      }),
      {
        outcome: "notApplied",
        retryAfterMs: undefined,
        quota: { metricKey: "NumberOfSentMessages", isExhaustedUntil: "2030-02-01T00:00:00.000Z" },
        message: expect.stringMatching(/NumberOfSentMessages.*2030-02-01/),
      },
    ],
    ["a proxy's 403", answer(403, "<html>"), { outcome: "notApplied", status: 503 }],
    [
      "a proxy's 403 in JSON",
      answer(403, { error: { code: "AccessDenied", message: "No." } }),
      { outcome: "notApplied", status: 503 },
    ],
    [
      "a gateway's 404",
      answer(404, "<html>"),
      { outcome: "notApplied", code: "error.transport.request.notFound" },
    ],
    ["a server error", failure(500, "unexpected"), { outcome: "unknown", status: 500 }],
    ["a gateway's 502", answer(502, "<html>"), { outcome: "unknown", status: 503 }],
    ["a lost answer", hangUp, { outcome: "unknown", status: 503 }],
    [
      "a success that cannot be read",
      answer(201, { result: {} }),
      { outcome: "unknown", message: expect.stringContaining("result.id") },
    ],
  ])("%s", async (_name, reply, expected) => {
    const { create, requests } = await scripted([reply]);
    await expect(create()).rejects.toMatchObject(expected);
    expect(requests).toHaveLength(1);
  });

  test("no answer in time", async () => {
    const { connection } = await scripted([staySilent], { timeoutMs: 1000 });
    await expect(connection.checkHealth()).rejects.toMatchObject({
      outcome: "unknown",
      message: expect.stringContaining("waited 1 s"),
    });
  });

  test("a Backbone that is down", async () => {
    const { connection, server } = await scripted([]);
    await once(server.close(), "close");
    await expect(connection.send({ method: "POST", route: "/" })).rejects.toMatchObject({
      outcome: "notApplied",
      status: 503,
    });
  });

  test.each([hangUp, failure(500, "unexpected"), answer(400, { error: "invalid_grant" })])(
    "a failed login (%#)",
    async (login) => {
      const { create } = await scripted([], { login });
      await expect(create()).rejects.toMatchObject({ outcome: "notApplied" });
    },
  );
});

test("calls share one login, and a 401 gets one new login and one repeat", async () => {
  const [success, unauthorized] = [answer(201, created), failure(401, "unauthorized")];
  const { create, requests } = await scripted([
    success,
    success,
    unauthorized,
    success,
    unauthorized,
    unauthorized,
  ]);
  await Promise.all([create(), create()]);
  expect(await create()).toEqual({ id: created.result.id, createdAt: "2030-01-01T00:00:00.000Z" });
  await expect(create()).rejects.toMatchObject({ code: "error.transport.request.noAuthGrant" });
  expect(requests.map(({ headers }) => headers.authorization.at(-1)).join("")).toBe("111223");
});

test("a read on a connection that was closed under it is repeated", async () => {
  const { connection } = await scripted([hangUp, answer(200, { result: { majorVersion: "7" } })]);
  expect(await connection.getMajorVersion()).toBe(7);
});

test("a call carries its correlation id, keeps an id inside its path, and is observed by route", async () => {
  const { client, requests, onCall } = await scripted([answer(204), answer(204)]);
  await client.withCorrelationId("order-17\r\n€").deleteToken("../Files/x");
  await client.deleteToken("TOK");
  expect(requests.map(({ headers }) => headers["x-correlation-id"])).toEqual([
    "order-17",
    undefined,
  ]);
  expect(requests[0].url).toBe("/api/v2/Tokens/..%2FFiles%2Fx");
  expect(onCall).toHaveBeenLastCalledWith(
    expect.objectContaining({ method: "DELETE", route: "/api/v2/Tokens/:id", status: 204 }),
  );
});

test("the tag tree is cached, checked again by ETag, and kept while the Backbone fails", async () => {
  const tags = { supportedLanguages: ["en"], tagsForAttributeValueTypes: {} };
  const { client, requests } = await scripted([
    answer(200, { result: tags }, { etag: '"1"' }),
    answer(304),
    answer(503),
  ]);
  const clock = vi.spyOn(performance, "now");
  onTestFinished(() => clock.mockRestore());
  for (const minutes of [0, 4, 6, 12]) {
    clock.mockReturnValue(minutes * 60_000);
    expect(await client.getTagCollection()).toEqual(tags);
  }
  expect(requests.map(({ headers }) => headers["if-none-match"])).toEqual([
    undefined,
    '"1"',
    '"1"',
  ]);
});

test("the push stream comes back after a 5xx, a drop and silence, and wakes its caller each time", async () => {
  const frames = (...events) => events.map((event) => `event: ${event}\ndata: _\n\n`).join("");
  const drop = (response) => response.end(frames("ConnectionOpened"));
  const fallSilent = (response) => response.write(frames("ConnectionOpened"));
  const push = (response) =>
    response.write(frames("ConnectionOpened", "keep-alive", "ExternalEventCreated"));
  const { client } = await scripted([answer(503), drop, fallSilent, push]);
  const stop = new AbortController();
  const log = [];
  const onWake = () => log.push("wake") === 7 && stop.abort();
  await client.followPush({
    onWake,
    onDrop: () => log.push("drop"),
    silenceMs: 2000,
    signal: stop.signal,
  });
  expect(log.join(" ")).toBe("drop wake drop wake drop wake wake");
});

test("lists follow a Backbone whose pages are shorter than usual", async () => {
  const event = { type: "MessageReceived", createdAt: "2030-01-01T00:00:00Z", syncErrorCount: 0 };
  const events = Array.from({ length: 70 }, (_, index) => ({ ...event, id: `E${index}`, index }));
  const serve = (response) => {
    const query = new URL(response.req.url, "http://localhost").searchParams;
    const [number, size] = [Number(query.get("pageNumber")), Number(query.get("pageSize"))];
    if (size > 60) return failure(400, "validation.pagination.invalidPageSize")(response);
    const pagination = { totalPages: Math.ceil(70 / size), totalRecords: 70 };
    answer(200, { result: events.slice((number - 1) * size, number * size), pagination })(response);
  };
  const { client, requests } = await scripted(Array(6).fill(serve));

  expect((await client.getExternalEvents("SYR")).map(({ id }) => id)).toEqual(
    events.map(({ id }) => id),
  );
  await client.getExternalEvents("SYR");
  expect(requests.map(({ url }) => url.split("pageSize=")[1]).join()).toBe("200,100,50,50,50,50");
});
