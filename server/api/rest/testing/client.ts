import type { Method } from "../route";

/** A call that was answered with the error envelope. */
export class RestFailure extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export type Send = (path: string, init: RequestInit) => Promise<Response> | Response;
export type Inspect = (method: Method, path: string, status: number, result: unknown) => void;

/** A client for tests. Its verbs give the `result`, or throw a `RestFailure`. */
export function restClient(base: string, send: Send, inspect?: Inspect) {
  async function raw(
    method: Method,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ) {
    const asItIs =
      body instanceof FormData || body instanceof Uint8Array || typeof body === "string";
    return send(base + path, {
      method,
      headers: asItIs ? headers : { "Content-Type": "application/json", ...headers },
      body: asItIs ? (body as BodyInit) : JSON.stringify(body),
    });
  }

  const verb =
    (method: Method) => async (path: string, body?: unknown, headers?: Record<string, string>) => {
      const response = await raw(method, path, body, headers);
      const { result, error } = (response.status === 204 ? {} : await response.json()) as {
        result?: unknown;
        error?: { code: string; message: string };
      };
      if (error) throw new RestFailure(response.status, error.code, error.message);
      inspect?.(method, path, response.status, result);
      return result;
    };

  return {
    raw,
    get: verb("GET"),
    post: verb("POST"),
    put: verb("PUT"),
    patch: verb("PATCH"),
    delete: verb("DELETE"),
  };
}
