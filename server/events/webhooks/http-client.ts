import type { LookupAddress } from "node:dns";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { isIP, type LookupFunction } from "node:net";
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
    // Node skips the lookup for a host that is already an address.
    if (this.#options.guarded && (isIP(url.hostname) || url.hostname.startsWith("["))) {
      await publicAddressesOf(url.hostname, this.#options.resolve);
    }
    const scheme = url.protocol === "https:" ? "https" : "http";
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      ({ http, https })[scheme]
        .request(url, { method: "POST", headers, signal, agent: this.#agents[scheme] }, resolve)
        .on("error", reject)
        .end(body);
    });
    return {
      status: response.statusCode ?? 0,
      retryAfter: response.headers["retry-after"],
      body: await readBeginning(response),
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
