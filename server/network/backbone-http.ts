import type { Dispatcher } from "undici";
import { BackboneConnection, type ConnectionOptions } from "@/protocol/backbone-client/connection";
import type { Http, HttpRequest } from "@/protocol/backbone-client/http";
import { exchange } from "./exchange";
import { dispatcherFor } from "./outgoing-proxy";

const MAX_CONNECTIONS = 64;
const STREAM_HEAD_TIMEOUT_MS = 30_000;

export interface BackboneHttpOptions extends ConnectionOptions {
  /** Added to every call. A call's own headers go before them. */
  headers?: Record<string, string>;
}

/** The server's connection to a Backbone, over kept sockets and through the outgoing proxy, if any. */
export function connectToBackbone(options: BackboneHttpOptions): BackboneConnection {
  const { origin } = new URL(options.reachAt ?? options.baseUrl);
  const calls = dispatcherFor(origin, { connections: MAX_CONNECTIONS, autoSelectFamily: true });
  // A push stream holds its socket for good, so streams must not use up those for calls.
  const streams = dispatcherFor(origin, { autoSelectFamily: true });
  return new BackboneConnection(options, undiciHttp(calls, streams, options.headers));
}

function undiciHttp(
  calls: Dispatcher,
  streams: Dispatcher,
  added: Record<string, string> = {},
): Http {
  const withAdded = (request: HttpRequest): HttpRequest => {
    if (Object.keys(added).length === 0) return request;
    const own = Object.keys(request.headers ?? {}).map((name) => name.toLowerCase());
    const others = Object.entries(added).filter(([name]) => !own.includes(name.toLowerCase()));
    return { ...request, headers: { ...Object.fromEntries(others), ...request.headers } };
  };

  return {
    send: (request, timeoutMs) => exchange(calls, withAdded(request), timeoutMs),

    async stream(request, silenceMs, signal) {
      const headersTimeout = Math.min(silenceMs, STREAM_HEAD_TIMEOUT_MS);
      const limits = { headersTimeout, bodyTimeout: silenceMs, signal };
      const { statusCode: status, body } = await streams.request({
        ...withAdded(request),
        ...limits,
      });
      if (status === 200) return { status, chunks: body };
      await body.dump();
      return { status, chunks: [] };
    },

    async close() {
      await Promise.all([calls.destroy(), streams.destroy()]);
    },
  };
}
