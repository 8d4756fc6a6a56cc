import { z } from "zod";
import { findRoutes } from "../find-route";
import type { Api, Method } from "../route";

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

/**
 * A client for tests. Its verbs give the `result` or throw a `RestFailure`, and they hold every
 * answer against the status and the schema that the route's OpenAPI description promises.
 */
export function restClient(
  api: Api,
  send: (path: string, init: RequestInit) => Promise<Response> | Response,
) {
  function raw(method: Method, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const asItIs =
      body instanceof FormData || body instanceof Uint8Array || typeof body === "string";
    return send(api.base + path, {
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

      const matches = findRoutes(api.routes, path.replace(/\?.*/, ""));
      const route = matches.find((match) => match.route.method === method)?.route;
      if (route?.status !== response.status) {
        throw new Error(`${method} ${path} answered ${response.status}, not ${route?.status}.`);
      }
      const schema = route.result ?? z.undefined();
      const checked = (route.type === "list" ? z.array(schema) : schema).safeParse(result);
      if (checked.error) {
        throw new Error(`${method} ${path} broke its schema:\n${z.prettifyError(checked.error)}`);
      }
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
