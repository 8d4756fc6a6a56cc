import { Hono, type Context as HonoContext } from "hono";
import type { Logger } from "pino";
import { requireScope, type ApiClient } from "@/server/auth/scopes";
import type { Config } from "@/server/config/config";
import { PairlineError } from "@/protocol/content/errors";
import type { Connector } from "@/server/features/connector";
import type { ServerEnv } from "@/server/http/env";
import { v2, v7 } from "./apis";
import { CallInput, ignoredFieldsReporter } from "./call-input";
import { docsRoutes } from "./docs";
import { failure } from "./failure";
import { findRoutes, routeDoesNotExist } from "./find-route";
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

type Routes = Pick<Api, "base" | "routes">;

/** Both REST APIs, the Monitoring routes and the documentation. */
export function createRestApi(options: RestOptions): Hono<ServerEnv> {
  const { connector, config, log, authenticate, isSignedIn, health } = options;
  const { now } = connector.operator();
  const counter = new RequestCounter(now());
  const server: Server = { config, health, requestCounts: () => counter.counts };
  const fail = (error: unknown) => failure(error, log, now());
  const reportIgnored = ignoredFieldsReporter(log);

  async function answer(c: HonoContext<ServerEnv>, { base, routes }: Routes, url: URL) {
    const request = c.req.raw;
    const client = await authenticate(request.headers);
    c.set("client", client);

    const path = url.pathname.slice(base.length);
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
    const ctx = connector.operator({ kind: "apiKey", name: client.name }, c.get("correlationId"));
    const input = new CallInput(match.route.isOfficial ?? method === "GET");
    const response = await serve(ctx, match, { request, url, server, input }).catch(fail);
    return reportIgnored(`${method} ${base}${match.route.path}`, input, response);
  }

  const app = new Hono<ServerEnv>();
  const older = v2(config.v2SyncStatus);
  const answerFrom = async (c: HonoContext<ServerEnv>, api: Routes, url = new URL(c.req.url)) =>
    counter.count(await answer(c, api, url).catch(fail));
  app.all("/api/*", (c, next) => {
    const url = new URL(c.req.url);
    const path = `${url.pathname.toLowerCase()}/`;
    const api = [v7, older].find(({ base }) => path.startsWith(`${base}/`));
    return api ? answerFrom(c, api, url) : next();
  });
  for (const pattern of ["/Monitoring/*", "/monitoring/*"]) {
    app.all(pattern, (c) => answerFrom(c, { base: "", routes: monitoringRoutes }));
  }

  const apis = { "/docs": v7, "/docs/v2": older };
  return app.route("/", docsRoutes({ config, apis, authenticate, isSignedIn, fail }));
}
