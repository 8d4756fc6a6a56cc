import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import type { z } from "zod";
import type { Backbone, Caller } from "./context";

export interface Call<Who = Caller> {
  backbone: Backbone;
  caller: Who;
  /** The `:id` of the path. */
  id: string;
  path: string;
  /** The caller's network address, as far as trusted proxies tell it. */
  network: () => string;
  /** With its names in lower case. */
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: () => Promise<Buffer>;
  json: <T>(schema: z.ZodType<T>) => Promise<T>;
}

export interface Reply {
  status: number;
  headers?: Record<string, string | number>;
  json?: object;
  body?: string | Uint8Array;
  /** Takes over the response after its head, for an answer that has no end. */
  stream?: (response: ServerResponse) => void;
}

/** A method and a path, for example `"PUT /api/v2/Relationships/:id/Accept"`. */
type Signature = `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`;
type Handler<Who> = (call: Call<Who>) => Reply | Promise<Reply>;

export type Route =
  | { signature: Signature; isOpen: false; handle: Handler<Caller> }
  | { signature: Signature; isOpen: true; handle: Handler<Caller | undefined> };

export function route(signature: Signature, handle: Handler<Caller>): Route {
  return { signature, isOpen: false, handle };
}

/** A route that needs no login. */
export function openRoute(signature: Signature, handle: Handler<Caller | undefined>): Route {
  return { signature, isOpen: true, handle };
}

export function ok(result: unknown): Reply {
  return { status: 200, json: { result } };
}

export function created(result: unknown): Reply {
  return { status: 201, json: { result } };
}

export const NO_CONTENT: Reply = { status: 204 };
