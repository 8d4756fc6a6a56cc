import { Hono, type Context as HonoContext } from "hono";
import type { Logger } from "pino";
import { requireScope, type ApiClient } from "@/server/auth/scopes";
import type { Config } from "@/server/config/config";
import { PairlineError } from "@/protocol/content/errors";
import type { Connector } from "@/server/features/connector";
import type { ServerEnv } from "@/server/http/env";
import { v2, v7 } from "./apis";
import { docsPage } from "./docs-page";
import { failure } from "./failure";
import { findRoutes, routeDoesNotExist } from "./find-route";
import { openApiDocument } from "./openapi";
import type { Api, Server } from "./route";
import { monitoringRoutes, RequestCounter } from "./routes/monitoring";
import { serve } from "./serve";

export interface RestOptions {
  connector: Connector;
  config: Config;
  log: Logger;
  /** Throws unless the headers hold a valid API key or bearer token. */
  authenticate: (headers: Headers) => Promise<ApiClient>;
  /** A console session opens the API's documentation, and nothing else here. */
  isSignedIn: (headers: Headers) => Promise<boolean>;
  health: () => Promise<object>;
}

/** Both REST APIs, the Monitoring routes and the documentation. */
export function createRestApi(options: RestOptions): Hono<ServerEnv> {
  const { connector, config, log, authenticate, isSignedIn, health } = options;
  const { now } = connector.operator();
  const counter = new RequestCounter(now());
  const server: Server = { config, health, requestCounts: () => counter.counts };
  const fail = (error: unknown) => failure(error, log, now());

  async function answer(c: HonoContext<ServerEnv>, { base, routes }: Pick<Api, "base" | "routes">) {
    const request = c.req.raw;
    const client = await authenticate(request.headers);
    c.set("client", client);

    const path = new URL(request.url).pathname.slice(base.length);
    const matches = findRoutes(routes, path);
    if (matches.length === 0) throw routeDoesNotExist(routes, path);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const match = matches.find(({ route }) => route.method === method);
    if (!match) {
      const allowed = matches.map(({ route }) => route.method).join(", ");
      const message = `This route takes ${allowed}.`;
      const response = fail(
        new PairlineError("error.connector.http.methodNotAllowed", message, { status: 405 }),
      );
      response.headers.set("Allow", allowed);
      return response;
    }

    c.set("route", { pattern: base + match.route.path, params: match.params });
    requireScope(client, match.route.scopes);
    const ctx = connector.operator({ kind: "apiKey", name: client.name }, c.var.correlationId);
    return serve(ctx, match, request, server);
  }

  const app = new Hono<ServerEnv>();
  const older = v2(config.v2SyncStatus);
  const mounts = [
    [`${v7.base}/*`, v7],
    [`${older.base}/*`, older],
    ["/Monitoring/*", { base: "", routes: monitoringRoutes }],
  ] as const;
  for (const [pattern, api] of mounts) {
    app.all(pattern, async (c) => counter.count(await answer(c, api).catch(fail)));
  }

  const document = (api: Api) => () =>
    Response.json(openApiDocument(api, monitoringRoutes, config));
  const docs: Record<string, () => Promise<Response> | Response> = {
    ...docsPage,
    "/docs/json": document(v7),
    "/docs/v2/json": document(older),
  };
  for (const [path, read] of Object.entries(docs)) {
    app.get(path, async (c) => {
      const { headers } = c.req.raw;
      try {
        if (!(await isSignedIn(headers))) await authenticate(headers);
        return await read();
      } catch (error) {
        const isBrowser = headers.get("accept")?.includes("text/html");
        const isStranger = error instanceof PairlineError && error.status === 401;
        return isBrowser && isStranger ? c.redirect("/sign-in?next=/docs") : fail(error);
      }
    });
  }
  return app;
}
