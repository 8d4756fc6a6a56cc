import type { LookupAddress } from "node:dns";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { proxyFor } from "@/server/network/outgoing-proxy";
import { publicAddressesOf, type Resolver } from "./address-guard";

/** Enough for an OAuth2 token. The rest of a longer answer is not read. */
const MAX_ANSWER_BYTES = 32 * 1024;

export interface HttpResponse {
  status: number;
  retryAfter: string | undefined;
  body: string;
}

export interface HttpClientOptions {
  resolve: Resolver;
  /** Refuses to connect to anything but public addresses. */
  guarded: boolean;
  skipTlsCheck: boolean;
}

type Route = Omit<https.RequestOptions, "headers"> & { headers?: Record<string, string> };

/** Posts over connections of its own, so that a guarded client never reuses a trusted one. Follows no redirect. */
export class HttpClient {
  readonly #options: HttpClientOptions;
  readonly #agents: { http: http.Agent; https: https.Agent };

  constructor(options: HttpClientOptions) {
    this.#options = options;
    const { resolve, guarded, skipTlsCheck } = options;
    // The socket connects to what this lookup returns, so a name cannot change between check and use.
    const lookup = asLookup(guarded ? (hostname) => publicAddressesOf(hostname, resolve) : resolve);
    // Idle connections are given up before the five seconds after which many servers drop them.
    const shared = { keepAlive: true, timeout: 4000, lookup };
    this.#agents = {
      http: new http.Agent(shared),
      https: new https.Agent({ ...shared, rejectUnauthorized: !skipTlsCheck }),
    };
  }

  async post(
    address: string,
    headers: Record<string, string>,
    body: string,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const url = new URL(address);
    const route = await this.route(url);
    const scheme = url.protocol === "https:" ? "https" : "http";
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      ({ http, https })[scheme]
        .request(
          url,
          { ...route, method: "POST", headers: { ...headers, ...route.headers }, signal },
          resolve,
        )
        .on("error", reject)
        .end(body);
    });
    return {
      status: response.statusCode ?? 0,
      retryAfter: response.headers["retry-after"],
      body: await readBeginning(response),
    };
  }

  /** How a URL is reached: directly, or through the proxy that the environment names. */
  async route(url: URL): Promise<Route> {
    const { guarded, resolve, skipTlsCheck } = this.#options;
    const isSecure = url.protocol === "https:";
    const isAddress = isIP(url.hostname) > 0 || url.hostname.startsWith("[");
    const proxy = proxyFor(url);
    // Node skips the agent's lookup for a host that is already an address, and so does a proxy.
    const mustCheck = guarded && (isAddress || proxy !== undefined);
    const [checked] = mustCheck ? await publicAddressesOf(url.hostname, resolve) : [];
    if (!proxy) return { agent: this.#agents[isSecure ? "https" : "http"] };

    const rejectUnauthorized = !skipTlsCheck;
    if (!checked) {
      const agent = isSecure ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
      return { agent, rejectUnauthorized };
    }
    // The tunnel leads to the checked address, so the proxy cannot resolve the name differently.
    return {
      agent: new HttpsProxyAgent(proxy),
      rejectUnauthorized,
      hostname: checked.address,
      servername: isAddress ? undefined : url.hostname,
      headers: { host: url.host },
    };
  }

  close(): void {
    this.#agents.http.destroy();
    this.#agents.https.destroy();
  }
}

async function readBeginning(response: AsyncIterable<Buffer>): Promise<string> {
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      body = Buffer.concat([body, chunk]);
      if (body.length >= MAX_ANSWER_BYTES) break;
    }
  } catch {
    // The status has arrived, and it alone says whether the post was taken.
  }
  return body.toString("utf8", 0, MAX_ANSWER_BYTES);
}

function asLookup(resolve: (hostname: string) => Promise<LookupAddress[]>): LookupFunction {
  return (hostname, { all }, callback) => {
    resolve(hostname).then(
      (addresses) =>
        callback(null, all ? addresses : (addresses[0]?.address ?? ""), addresses[0]?.family),
      (error: Error) => callback(error, ""),
    );
  };
}
