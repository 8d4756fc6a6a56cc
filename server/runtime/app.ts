import { Hono } from "hono";
import { createRestApi } from "@/server/api/rest/app";
import { createAuthenticator } from "@/server/auth/authenticate-api";
import { requireScope } from "@/server/auth/scopes";
import { PairlineError } from "@/protocol/content/errors";
import { auditRest } from "@/server/http/audit-rest";
import { localeOf, signedInUser } from "@/server/http/browser";
import { consoleApi } from "@/server/api/downloads/app";
import type { ServerEnv, Services } from "@/server/http/env";
import { healthCheck, healthRoutes } from "@/server/http/health";
import type { Metrics } from "@/server/http/metrics";
import { observe } from "@/server/http/observe";
import { pagesHandler } from "@/server/http/pages";
import { problemResponse, toProblem } from "@/server/http/problems";
import { corsFor, sameOriginOnly, securityHeaders } from "@/server/http/security";
import { stopRoutes } from "@/server/features/email/stop-page";
import { trpcHandler } from "@/server/api/trpc/handler";

/** Everything on the main port: the doors for programs, those for the console, and then its pages. */
export async function createApp(services: Services, metrics: Metrics): Promise<Hono<ServerEnv>> {
  const { access, connector } = services;
  const { config, database, log } = access;
  const authenticate = await createAuthenticator(access);
  const isSignedIn = async (headers: Headers) => (await signedInUser(access, headers)) !== null;
  const health = healthCheck(connector, config);

  const app = new Hono<ServerEnv>().use(observe(log, metrics), securityHeaders(config));

  if (config.cors) {
    for (const path of ["/api/*", "/Monitoring/*", "/health"]) app.use(path, corsFor(config.cors));
  }
  app.route("/health", healthRoutes(database, health));
  // The embedded Backbone serves this page itself.
  if (config.smtp && config.backbone.url) app.route("/", stopRoutes(access, access.now));
  app.get("/metrics", async (c) => {
    requireScope(await authenticate(c.req.raw.headers), ["monitoring:metrics"]);
    return metrics.scrape(connector.operator());
  });
  app.use("/api/*", auditRest(access));
  app.route("/", createRestApi({ connector, config, log, authenticate, isSignedIn, health }));

  app.on(["GET", "POST"], "/trpc/*", sameOriginOnly(config), trpcHandler(services));
  app.use("/console-api/*", sameOriginOnly(config));
  app.route("/console-api", consoleApi(services));
  if (config.oidc)
    app.route("/", (await import("@/server/http/oidc-routes")).oidcRoutes(access, config.oidc));

  for (const path of ["/api/*", "/console-api/*"]) app.all(path, noSuchRoute);
  app.all("*", pagesHandler(access));

  return app.notFound(noSuchRoute).onError((error, c) => {
    const problem = toProblem(error);
    if (problem.status >= 500)
      log.error({ err: error, correlationId: c.var.correlationId }, "A call failed");
    const isForConsole = /^\/(console-api|trpc)\//.test(c.req.path);
    return problemResponse(problem, isForConsole ? localeOf(c.req.raw.headers) : "en");
  });
}

function noSuchRoute(): Response {
  const message =
    "There is no such route. The REST APIs are at /api/core/v1 and /api/v2, and are described at /docs.";
  return problemResponse(
    new PairlineError("error.connector.http.routeDoesNotExist", message, { status: 404 }),
  );
}
