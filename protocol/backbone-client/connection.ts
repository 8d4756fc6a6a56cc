import { type Dispatcher, Pool } from "undici";
import { z } from "zod";
import { describeIssue } from "@/protocol/crypto/encoding";
import { BackboneError, errorFromResponse, jsonOf, unreadableAnswer } from "./errors";
import { exchange } from "./exchange";
import type { HttpResponse } from "./http-response";

export interface ConnectionOptions {
  baseUrl: string;
  /** Where to connect instead, for a Backbone whose public URL leads through a gateway. */
  reachAt?: string;
  clientId: string;
  clientSecret: string;
  /** How long a call may wait for its answer, or for the next part of it. */
  timeoutMs?: number;
  onCall?: (call: ObservedCall) => void;
}

export interface ObservedCall {
  method: string;
  /** Without ids, for example `/api/v2/Relationships/:id/Accept`. */
  route: string;
  /** Unset if no answer came. */
  status?: number;
  durationMs: number;
}

export interface Call {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** `:id` in it is replaced by `id`. */
  route: string;
  id?: string;
  query?: URLSearchParams;
  headers?: Record<string, string | undefined>;
  json?: object;
  /** A body that is not JSON. Its content type goes into `headers`. */
  body?: string | Buffer;
}

const MAX_CONNECTIONS = 64;
const DEFAULT_TIMEOUT_MS = 30_000;
const versionSchema = z.object({ result: z.object({ majorVersion: z.coerce.number() }) });

/** The kept connections to one Backbone, shared by all Identities of a process. */
export class BackboneConnection {
  readonly baseUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly #options: ConnectionOptions;
  readonly #origin: string;
  readonly #basePath: string;
  readonly #calls: Pool;
  /** A push stream holds its connection for good, so streams must not use up those for calls. */
  readonly #streams: Pool;

  constructor(options: ConnectionOptions) {
    const { origin, pathname } = new URL(options.reachAt ?? options.baseUrl);
    this.#options = options;
    this.#origin = origin;
    this.#basePath = pathname.replace(/\/+$/, "");
    this.baseUrl = new URL(options.baseUrl).href.replace(/\/+$/, "");
    this.clientId = options.clientId;
    this.clientSecret = options.clientSecret;
    this.#calls = new Pool(origin, { connections: MAX_CONNECTIONS, autoSelectFamily: true });
    this.#streams = new Pool(origin, { autoSelectFamily: true });
  }

  /** Gives the answer whatever its status, and throws only if there is none. */
  async send(call: Call): Promise<HttpResponse> {
    try {
      return await this.#sendOnce(call);
    } catch (error) {
      // The other side may close a kept connection just as we use it. Reading again is harmless.
      if (call.method === "GET" && wasReset(error)) return this.#sendOnce(call);
      throw error;
    }
  }

  /** Opens an answer that has no end. It fails when nothing has arrived for `silenceMs`. */
  stream(call: Call, silenceMs: number, signal: AbortSignal): Promise<Dispatcher.ResponseData> {
    const headersTimeout = Math.min(silenceMs, DEFAULT_TIMEOUT_MS);
    const limits = { headersTimeout, bodyTimeout: silenceMs, signal };
    return this.#streams.request({ ...this.#request(call), ...limits });
  }

  async checkHealth(): Promise<void> {
    successful(await this.send({ method: "GET", route: "/health" }));
  }

  async getMajorVersion(): Promise<number> {
    const answer = await this.send({ method: "GET", route: "/api/v2/Version" });
    return readAnswer(versionSchema, answer).result.majorVersion;
  }

  /** Calls that are still open fail. */
  async close(): Promise<void> {
    await Promise.all([this.#calls.destroy(), this.#streams.destroy()]);
  }

  async #sendOnce(call: Call): Promise<HttpResponse> {
    const { timeoutMs = DEFAULT_TIMEOUT_MS, onCall } = this.#options;
    const startedAt = performance.now();
    let answer: HttpResponse | undefined;
    try {
      answer = await exchange(this.#calls, this.#request(call), timeoutMs);
      return answer;
    } finally {
      const durationMs = performance.now() - startedAt;
      onCall?.({ method: call.method, route: call.route, status: answer?.status, durationMs });
    }
  }

  #request({ method, route, id = "", query, headers, json, body }: Call) {
    const path = this.#basePath + route.replace(":id", encodeURIComponent(id));
    return {
      origin: this.#origin,
      method,
      path: query?.size ? `${path}?${query.toString()}` : path,
      headers: json ? { ...headers, "content-type": "application/json" } : headers,
      body: json ? JSON.stringify(json) : body,
    };
  }
}

export function successful(answer: HttpResponse): HttpResponse {
  if (answer.status < 200 || answer.status > 299) throw errorFromResponse(answer);
  return answer;
}

export function readAnswer<T>(schema: z.ZodType<T>, answer: HttpResponse): T {
  const parsed = schema.safeParse(jsonOf(successful(answer)));
  if (parsed.success) return parsed.data;
  throw unreadableAnswer(describeIssue(parsed.error));
}

function wasReset(error: unknown): boolean {
  if (!(error instanceof BackboneError && error.cause instanceof Error)) return false;
  return (
    "code" in error.cause && ["UND_ERR_SOCKET", "ECONNRESET"].includes(String(error.cause.code))
  );
}
