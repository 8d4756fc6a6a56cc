import { randomUUID } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import type { Logger } from "pino";
import type { ServerEnv } from "./env";
import type { Metrics } from "./metrics";

/**
 * Gives every call an id, a line in the log and a place in the metrics. Both name the route's
 * pattern and never the URL, whose path and query may hold personal values.
 */
export function observe(log: Logger, metrics: Metrics): MiddlewareHandler<ServerEnv> {
  return async (c, next) => {
    const { incoming, outgoing } = c.env;
    const given = String(incoming.headers["x-correlation-id"] ?? "");
    const correlationId = /^[\w.:-]{1,100}$/.test(given) ? given : randomUUID();
    c.set("correlationId", correlationId);
    outgoing.setHeader("X-Correlation-Id", correlationId);

    const started = performance.now();
    await next();
    const ms = performance.now() - started;

    if (!outgoing.headersSent) {
      // The official Connector's names: when the answer was given, and how long it took.
      outgoing.setHeader("X-Response-Time", new Date().toISOString());
      outgoing.setHeader("X-Response-Duration-ms", Math.round(ms));
    }

    const { method } = c.req;
    const route = c.get("route")?.pattern ?? routePath(c);
    const status = outgoing.headersSent ? outgoing.statusCode : c.res.status;
    metrics.countCall({ method, route, status }, ms / 1000);

    const isRoutine =
      status < 400 && (route === "/*" || route === "/metrics" || route.startsWith("/health"));
    const entry = {
      correlationId,
      method,
      route,
      procedures: c.get("procedures"),
      client: c.get("client")?.name,
      status,
      ms: Math.round(ms),
    };
    log[isRoutine ? "debug" : "info"](entry, "Answered");
  };
}
