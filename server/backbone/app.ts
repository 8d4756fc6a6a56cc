import type { IncomingMessage, ServerResponse } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { Hono } from "hono";
import { getPath } from "hono/utils/url";
import { generateId } from "@/protocol/crypto/ids";
import { clientAddress } from "@/server/http/proxy";
import type { Backbone, Caller } from "./context";
import { invalid, Refusal } from "./errors";
import { parseInput, readBody, unparsable } from "./input";
import { maxBytes } from "./limits";
import type { Call, Reply, Route } from "./route";
import { challengeRoutes } from "./routes/challenges";
import { deletionRoutes } from "./routes/deletion-processes";
import { fileOwnershipRoutes } from "./routes/file-ownership";
import { fileRoutes } from "./routes/files";
import { identityRoutes } from "./routes/identities";
import { informationRoutes } from "./routes/information";
import { messageRoutes } from "./routes/messages";
import { ownRelationshipRoutes } from "./routes/own-relationships";
import { pushRoutes } from "./routes/push";
import { relationshipRoutes } from "./routes/relationships";
import { syncRoutes } from "./routes/sync-runs";
import { templateRoutes } from "./routes/templates";
import { tokenRoutes } from "./routes/tokens";
import { readAccessToken } from "./secrets";
import { admitWallet, maxWalletBody } from "./wallet/access";
import { codeRoutes } from "./wallet/codes";
import { pageRoutes } from "./wallet/pages";
import { recoveryRoutes } from "./wallet/recovery";
import { registrationRoutes } from "./wallet/registration";

export const routes: readonly Route[] = [
  ...informationRoutes,
  ...pageRoutes,
  ...challengeRoutes,
  ...identityRoutes,
  ...deletionRoutes,
  ...templateRoutes,
  ...tokenRoutes,
  ...relationshipRoutes,
  ...ownRelationshipRoutes,
  ...messageRoutes,
  ...fileRoutes,
  ...fileOwnershipRoutes,
  ...syncRoutes,
  ...pushRoutes,
  ...codeRoutes,
  ...registrationRoutes,
  ...recoveryRoutes,
];

const ID = /^[A-Z]{3}[A-Za-z0-9]{17}$/;

export function createApp(backbone: Backbone, further?: Hono): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>({
    getPath: (request) => foldCase(getPath(request)),
  });
  if (further) app.route("/", further);

  async function answer(route: Route, request: IncomingMessage, path: string, id?: string) {
    const caller = authenticate(backbone, request);
    const network = () => networkOf(backbone, request);
    backbone.rates.calls.admit(caller?.address ?? network(), backbone.now());
    if (caller?.isWallet) await admitWallet(backbone, caller, route);
    const input = inputOf(request, maxBody(route, caller));
    const call = { backbone, id: id ?? "", path, network, ...input };
    if (route.isOpen) return route.handle({ caller, ...call });
    if (!caller) throw new Refusal(401, "unauthorized", "This route needs an access token.");
    if (id !== undefined && !ID.test(id))
      throw invalid("invalidId", "The id in the path is malformed.");
    return route.handle({ caller, ...call });
  }

  for (const route of routes) {
    const [method = "", path = ""] = route.signature.split(" ");
    app.on(method, foldCase(path), async (c) =>
      send(c.env.outgoing, await answer(route, c.env.incoming, c.req.path, c.req.param("id"))),
    );
  }
  app.notFound(() => {
    throw new Refusal(404, "routeNotFound", "This Backbone has no such route.");
  });
  app.onError((error, c) => send(c.env.outgoing, failure(backbone, error)));
  return app;
}

/** The official Backbone's paths match without regard to case, apart from the ids in them. */
function foldCase(path: string): string {
  if (!/^\/(api|connect|health|r)(\/|$)/i.test(path)) return path;
  return path.replace(/[^/]+/g, (segment) => (ID.test(segment) ? segment : segment.toLowerCase()));
}

function authenticate(backbone: Backbone, { headers }: IncomingMessage): Caller | undefined {
  if (headers.authorization === undefined) return undefined;
  const caller = readAccessToken(backbone, headers.authorization.replace(/^Bearer /i, ""));
  if (caller) return caller;
  throw new Refusal(401, "unauthorized", "The access token is not valid, or has expired.");
}

function networkOf(backbone: Backbone, { headers, socket }: IncomingMessage): string {
  const forwarded = new Headers({ "x-forwarded-for": String(headers["x-forwarded-for"] ?? "") });
  return clientAddress(backbone, forwarded, socket.remoteAddress);
}

function maxBody(route: Route, caller?: Caller): number {
  if (!caller) return maxBytes.anonymousBody;
  return caller.isWallet ? maxWalletBody(route) : maxBytes.body;
}

function inputOf(
  request: IncomingMessage,
  limit: number,
): Pick<Call, "query" | "headers" | "body" | "json"> {
  const sent = new URLSearchParams(/\?.*/.exec(request.url ?? "")?.[0]);
  const query = new URLSearchParams([...sent].map(([name, value]) => [name.toLowerCase(), value]));
  const body = () => readBody(request, limit);
  const json: Call["json"] = async (schema) => parseInput(schema, parseJsonBody(await body()));
  return { query, headers: request.headers, body, json };
}

function parseJsonBody(body: Buffer): unknown {
  try {
    return body.length > 0 ? JSON.parse(body.toString()) : {};
  } catch {
    throw unparsable("JSON");
  }
}

function failure({ log, now }: Backbone, error: Error): Reply {
  const id = generateId("ERR");
  const isExpected = error instanceof Refusal;
  if (!isExpected) log.error({ err: error, errorId: id }, "A Backbone call failed");
  const { status, code, message, details } = isExpected
    ? error
    : new Refusal(500, "unexpected", "The Backbone failed; its log has the cause under this id.");
  const { retryAfterSeconds, data } = details;
  const docs = `https://enmeshed.eu/integrate/error-codes#${code}`;
  return {
    status,
    headers: retryAfterSeconds ? { "retry-after": retryAfterSeconds } : {},
    json: { error: { id, code, message, docs, time: now(), data } },
  };
}

/** Writes to Node's response directly, which costs less than building a Fetch response. */
function send(response: ServerResponse, { status, headers, json, body, stream }: Reply): Response {
  response.statusCode = status;
  response.setHeader("x-content-type-options", "nosniff");
  if (json) response.setHeader("content-type", "application/json; charset=utf-8");
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
  if (stream) stream(response);
  else response.end(json ? JSON.stringify(json) : body);
  return RESPONSE_ALREADY_SENT;
}
