import type { Bytes } from "@/protocol/crypto/encoding";

export interface HttpRequest {
  method: string;
  origin: string;
  /** With its query. */
  path: string;
  headers?: Record<string, string | undefined>;
  body?: string | Bytes;
  /** Reading stops beyond this, and the call fails. A stream has no such limit. */
  maxAnswerBytes: number;
}

export interface HttpResponse {
  status: number;
  /** With their names in lower case. */
  headers: Record<string, string | string[] | undefined>;
  body: Bytes;
}

export interface HttpStream {
  status: number;
  /** Holds nothing unless the status is 200. */
  chunks: AsyncIterable<Uint8Array> | Uint8Array[];
}

/** How requests reach a Backbone: by `fetch` in a browser, and by undici on the server. */
export interface Http {
  /** Gives the answer whatever its status, and throws a `BackboneError` if there is none. */
  send(request: HttpRequest, timeoutMs: number): Promise<HttpResponse>;
  /** Opens an answer that has no end. It fails when nothing has arrived for `silenceMs`. */
  stream(request: HttpRequest, silenceMs: number, signal: AbortSignal): Promise<HttpStream>;
  /** Calls that are still open fail. */
  close(): Promise<void>;
}
