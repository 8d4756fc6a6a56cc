import { z } from "zod";
import { type Bytes, describeIssue } from "@/protocol/crypto/encoding";
import { BackboneError, errorFromResponse, jsonOf, unreadableAnswer } from "./errors";
import type { Http, HttpRequest, HttpResponse, HttpStream } from "./http";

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
  body?: string | Bytes;
  maxAnswerBytes?: number;
}

/** The largest File, or the largest Message in base64. */
const MAX_ANSWER_BYTES = 16 * 1024 * 1024;
const DEFAULT_TIMEOUT_MS = 30_000;
const versionSchema = z.object({
  result: z.object({ majorVersion: z.coerce.number(), maxCipherBytes: z.int().optional() }),
});

/** The way to one Backbone, shared by all Identities of a process. */
export class BackboneConnection {
  readonly baseUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly #options: ConnectionOptions;
  readonly #origin: string;
  readonly #basePath: string;
  readonly #http: Http;
  /** The longest page to ask for. It shrinks if the Backbone's maximum turns out to be lower. */
  pageSize = 200;

  constructor(options: ConnectionOptions, http: Http) {
    const { origin, pathname } = new URL(options.reachAt ?? options.baseUrl);
    this.#options = options;
    this.#origin = origin;
    this.#basePath = pathname.replace(/\/+$/, "");
    this.baseUrl = new URL(options.baseUrl).href.replace(/\/+$/, "");
    this.clientId = options.clientId;
    this.clientSecret = options.clientSecret;
    this.#http = http;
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
  stream(call: Call, silenceMs: number, signal: AbortSignal): Promise<HttpStream> {
    return this.#http.stream(this.#request(call), silenceMs, signal);
  }

  async checkHealth(): Promise<void> {
    successful(await this.send({ method: "GET", route: "/health" }));
  }

  /** The Backbone's clock, to the second. */
  async getTime(): Promise<Date | undefined> {
    const { headers } = successful(await this.send({ method: "GET", route: "/health" }));
    const time = Date.parse(String(headers.date));
    return Number.isNaN(time) ? undefined : new Date(time);
  }

  /** The largest File, as ciphertext. Only Pairline's Backbone tells it. */
  async getMaxCipherBytes(): Promise<number | undefined> {
    const answer = await this.send({ method: "GET", route: "/api/v2/Version" });
    return readAnswer(versionSchema, answer).result.maxCipherBytes;
  }

  async getMajorVersion(): Promise<number> {
    const answer = await this.send({ method: "GET", route: "/api/v2/Version" });
    return readAnswer(versionSchema, answer).result.majorVersion;
  }

  /** Calls that are still open fail. */
  close(): Promise<void> {
    return this.#http.close();
  }

  async #sendOnce(call: Call): Promise<HttpResponse> {
    const { timeoutMs = DEFAULT_TIMEOUT_MS, onCall } = this.#options;
    const startedAt = performance.now();
    let answer: HttpResponse | undefined;
    try {
      answer = await this.#http.send(this.#request(call), timeoutMs);
      return answer;
    } finally {
      const durationMs = performance.now() - startedAt;
      onCall?.({ method: call.method, route: call.route, status: answer?.status, durationMs });
    }
  }

  #request(call: Call): HttpRequest {
    const { method, route, id = "", query, headers, json, body } = call;
    const path = this.#basePath + route.replace(":id", encodeURIComponent(id));
    const search = query?.toString();
    return {
      origin: this.#origin,
      method,
      path: search ? `${path}?${search}` : path,
      headers: json ? { ...headers, "content-type": "application/json" } : headers,
      body: json ? JSON.stringify(json) : body,
      maxAnswerBytes: call.maxAnswerBytes ?? MAX_ANSWER_BYTES,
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
