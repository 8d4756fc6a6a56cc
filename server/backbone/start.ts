import { once, setMaxListeners } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import type { Logger } from "pino";
import { PairlineError } from "@/protocol/content/errors";
import type { Database } from "@/server/db/database";
import { isAddressHost } from "@/protocol/crypto/address";
import { createApp } from "./app";
import type { Backbone } from "./context";
import { keepHouse } from "./housekeeping";
import { type BackboneLimits, withDefaultLimits } from "./limits";
import { createRates } from "./rates";
import { loadAccessTokenKey } from "./secrets";

export interface BackboneOptions {
  database: Database;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** How peers reach it; `http://localhost:<port>` by default. Its host is part of new addresses. */
  publicUrl?: string;
  /** How many proxies stand in front; none by default. */
  trustedProxies?: number;
  /** The folder with the wallet's built files; by default `wallet` beside the server's bundle. */
  walletDir?: string;
  /** Further pages for people who can reach this origin only. They need no login. */
  routes?: Hono;
  clientId: string;
  clientSecret: string;
  log: Logger;
  now?: () => Date;
  /** While it says so, nothing is deleted for its age. */
  isClockDoubted?: () => Promise<boolean>;
  limits?: Partial<BackboneLimits>;
}

export interface RunningBackbone {
  url: string;
  port: number;
  /** The host name in the addresses of new Identities. */
  addressHost: string;
  /** Lets open calls finish. The database stays open. */
  close(): Promise<void>;
}

/** Longer than clients and gateways keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 75_000;
const SHUTDOWN_GRACE_MS = 5000;
/** Beside the bundle, or in dist/ for a server that runs from its source. */
const BUILT_WALLET = import.meta.url.endsWith(".ts") ? "../../dist/wallet" : "wallet";

export async function startBackbone(options: BackboneOptions): Promise<RunningBackbone> {
  const { database, log, clientId, clientSecret, publicUrl, now = () => new Date() } = options;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const limits = withDefaultLimits(options.limits);
  const backbone: Backbone = {
    database,
    log,
    now,
    clientId,
    clientSecret,
    limits,
    rates: createRates(limits),
    addressHost: addressHostOf(publicUrl),
    trustedProxies: options.trustedProxies ?? 0,
    walletDir: options.walletDir ?? join(import.meta.dirname, BUILT_WALLET),
    accessTokenKey: await loadAccessTokenKey(database, clientSecret),
    stopping: stop.signal,
  };

  const app = createApp(backbone, options.routes);
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    (...call) => void listener(...call),
  );
  await once(server.listen(options.port, options.host), "listening");
  const { port } = server.address() as AddressInfo;
  const housekeeping = keepHouse(backbone, options.isClockDoubted);

  return {
    url: publicUrl?.replace(/\/+$/, "") ?? `http://localhost:${port}`,
    port,
    addressHost: backbone.addressHost,
    async close() {
      stop.abort();
      await Promise.all([drain(server), housekeeping]);
    },
  };
}

function addressHostOf(publicUrl = "http://localhost"): string {
  const { hostname } = new URL(publicUrl);
  if (isAddressHost(hostname)) return hostname;
  // An address cannot hold an IP address, at which a trial on a local network is reached.
  if (isIP(hostname.replace(/^\[|\]$/g, ""))) return "localhost";
  throw new PairlineError(
    "error.pairline.backbone.addressHost",
    `The Backbone's public URL must name localhost or a domain of at most 46 characters, not ${hostname}, as that host is part of every address.`,
  );
}

async function drain(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 10);
  const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(deadline);
}
