import { concat } from "./bytes";
import { answerTooLarge, BackboneError, unreachable } from "./errors";
import type { Http, HttpRequest } from "./http";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** An upload gets the time that it takes at 10 kB a second, as `fetch` does not report progress. */
const SLOWEST_BYTES_PER_MS = 10;

/** `fetch` does not tell whether a failed request was sent, so every failure's outcome is unknown. */
export function fetchHttp(fetch: Fetch): Http {
  const closing = new AbortController();

  /** Each part of the answer renews the time limit. */
  async function open(request: HttpRequest, silenceMs: number, signals: AbortSignal[]) {
    const { method, origin, path, body } = request;
    const call = new AbortController();
    const abort = () => call.abort();
    const allow = (ms: number) =>
      setTimeout(() => call.abort(new Error(`waited ${ms / 1000} s`)), ms);
    let timer = allow(silenceMs + Math.floor((body?.length ?? 0) / SLOWEST_BYTES_PER_MS));
    for (const signal of signals) signal.addEventListener("abort", abort);
    if (signals.some(({ aborted }) => aborted)) abort();

    function end(): void {
      clearTimeout(timer);
      for (const signal of signals) signal.removeEventListener("abort", abort);
    }

    async function* read(response: Response): AsyncGenerator<Uint8Array> {
      try {
        const reader = response.body?.getReader();
        for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
          clearTimeout(timer);
          timer = allow(silenceMs);
          yield part.value;
        }
      } finally {
        end();
      }
    }

    const headers = Object.entries(request.headers ?? {}).filter(
      (header): header is [string, string] => header[1] !== undefined,
    );
    try {
      const init = { method, headers, body, signal: call.signal };
      const response = await fetch(origin + path, {
        ...init,
        cache: "no-store",
        credentials: "omit",
      });
      return { response, chunks: read(response) };
    } catch (error) {
      end();
      throw error;
    }
  }

  return {
    async send(request, timeoutMs) {
      try {
        const { response, chunks } = await open(request, timeoutMs, [closing.signal]);
        const headers: Record<string, string> = {};
        response.headers.forEach((value, name) => (headers[name] = value));
        return { status: response.status, headers, body: concat(await collect(request, chunks)) };
      } catch (cause) {
        if (cause instanceof BackboneError) throw cause;
        throw unreachable(
          request.origin,
          true,
          cause instanceof Error ? cause : new Error(String(cause)),
        );
      }
    },

    async stream(request, silenceMs, signal) {
      const { response, chunks } = await open(request, silenceMs, [closing.signal, signal]);
      if (response.status !== 200) await collect(request, chunks);
      return { status: response.status, chunks };
    },

    close: () => Promise.resolve(closing.abort()),
  };
}

async function collect(
  request: HttpRequest,
  chunks: AsyncIterable<Uint8Array>,
): Promise<Uint8Array[]> {
  const all = [];
  let size = 0;
  for await (const chunk of chunks) {
    all.push(chunk);
    size += chunk.length;
    if (size > request.maxAnswerBytes) throw answerTooLarge(request.method);
  }
  return all;
}
