import { z } from "zod";
import { fullAccess, type ApiClient } from "@/server/auth/scopes";
import { loadConfig } from "@/server/config/load-config";
import { PairlineError } from "@/protocol/content/errors";
import type { TestConnector } from "@/server/testing/world";
import { v2, v7 } from "../apis";
import { createRestApi } from "../app";
import { findRoutes } from "../find-route";
import type { Api } from "../route";
import { restClient, type Send } from "./client";

/** A Connector's REST APIs without a port, and clients with full access for both. */
export function served(ctx: TestConnector, env: Record<string, string> = {}) {
  const { config } = loadConfig({ env });
  const app = createRestApi({
    connector: ctx.connector,
    config,
    log: ctx.log,
    health: () => ctx.connector.health(),
    isSignedIn: (headers) => Promise.resolve(headers.has("Cookie")),
    // Here a key is the list of its scopes.
    authenticate(headers): Promise<ApiClient> {
      const key = headers.get("X-API-KEY");
      if (key) return Promise.resolve({ name: key, scopes: key.split(" ") });
      return Promise.reject(
        new PairlineError("error.connector.unauthorized", "No key.", { status: 401 }),
      );
    },
  });
  const send = (path: string, init: RequestInit = {}) =>
    app.request(path, { ...init, headers: { "X-API-KEY": fullAccess.join(" "), ...init.headers } });
  return {
    ...ctx,
    app,
    send,
    v7: checkedClient(v7, send),
    v2: checkedClient(v2(config.v2SyncStatus), send),
  };
}

/** Holds every answer against the status and the schema that its route's description promises. */
function checkedClient({ base, routes }: Api, send: Send) {
  return restClient(base, send, (method, path, status, result) => {
    const matches = findRoutes(routes, path.replace(/\?.*/, ""));
    const route = matches.find((match) => match.route.method === method)?.route;
    if (route?.status !== status)
      throw new Error(`${method} ${path} answered ${status}, not ${route?.status}.`);
    const schema = route.result ?? z.undefined();
    const { error } = (route.type === "list" ? z.array(schema) : schema).safeParse(result);
    if (error) throw new Error(`${method} ${path} broke its schema:\n${z.prettifyError(error)}`);
  });
}
