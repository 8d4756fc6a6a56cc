import { z } from "zod";
import type { Config } from "@/server/config/config";
import { notFound } from "@/protocol/content/errors";
import { quote } from "@/protocol/content/nearest";
import { parse } from "@/protocol/content/parse";
import { addressSchema, idSchema } from "@/protocol/content/primitives";
import type { Context } from "@/server/core/context";
import type { Fields } from "@/server/queries/fields";
import { fieldsOf, type List } from "@/server/queries/list";
import type { CallInput } from "./call-input";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** One version of the REST API. Its handlers and its OpenAPI document derive from `routes`. */
export interface Api {
  name: string;
  description: string;
  base: string;
  routes: readonly Route[];
}

/** What a few routes need to know about the process that serves them. */
export interface Server {
  config: Config;
  health(): Promise<object>;
  requestCounts(): object;
}

export interface Call<Path extends string = string, Query = unknown, Body = unknown> {
  params: Record<ParamsOf<Path>, string>;
  query: Query;
  body: Body;
  request: Request;
  url: URL;
  server: Server;
  input: CallInput;
}

type ParamsOf<Path extends string> = string extends Path
  ? string
  : Path extends `${string}{${infer Name}}${infer Rest}`
    ? Name | ParamsOf<Rest>
    : never;

export interface Download {
  content: Uint8Array;
  filename: string;
  mimetype: string;
}

interface Head<Path extends string = string> {
  /** Below the API's base, with parameters as `{name}`. */
  path: Path;
  summary: string;
  description?: string;
}

interface Endpoint<Type extends string, Value> extends Head {
  type: Type;
  method: Method;
  status: number;
  /** A client needs any one of these. */
  scopes: readonly string[];
  /** The official Connector has this route, so it drops spare fields instead of refusing them. */
  isOfficial?: boolean;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** Describes the answer, or one item of a list. */
  result?: z.ZodType;
  /** Checks the call's input and carries it out. */
  handle(ctx: Context, call: Call): Promise<Value>;
  /** Shows results in another form than the one that `handle` gives. */
  present?(ctx: Context, results: unknown[]): Promise<unknown[]>;
}

interface JsonOptions {
  /** The body is `multipart/form-data`. */
  multipart?: { maxFileBytes: number };
  /** `Accept: image/png` gets the QR code of the result's reference. */
  qrCode?: boolean;
  /** The answer has no `{result}` around it. */
  bare?: boolean;
  /** The call makes something, so it takes an `Idempotency-Key`. */
  creates?: boolean;
}

export interface JsonRoute extends Endpoint<"json", unknown>, JsonOptions {
  /** Whether a value has the form that `handle` gives. */
  isAnswer: (value: unknown) => boolean;
}

export type ListRoute = Endpoint<"list", List<unknown>> & { fields: Fields };
export type DownloadRoute = Endpoint<"download", Download>;
export type StreamRoute = Endpoint<"stream", Response>;
export type Route = JsonRoute | ListRoute | DownloadRoute | StreamRoute;

interface Definition<
  Path extends string,
  Query extends z.ZodObject,
  Body,
  Value,
> extends Head<Path> {
  query?: Query;
  body?: z.ZodType<Body>;
  result?: z.ZodType;
  handle: (ctx: Context, call: Call<Path, z.output<Query>, Body>) => Promise<Value> | Value;
}

/** A path parameter with one of these names is checked. */
const paramsSchema = z
  .object({
    attributeId: idSchema("ATT"),
    fileId: idSchema("FIL"),
    messageId: idSchema("MSG"),
    relationshipId: idSchema("REL"),
    templateId: idSchema("RLT"),
    tokenId: idSchema("TOK"),
    peer: addressSchema,
  })
  .partial()
  .catchall(z.string());

/** The official Connector looks a Request's id up without checking its form. */
function readParams(params: Record<string, string>) {
  const { requestId } = params;
  if (requestId && !/^\w{20}$/.test(requestId)) {
    throw notFound("Request", quote(requestId));
  }
  return Object.keys(params).length > 0 ? parse(paramsSchema, params) : params;
}

/** The ways to declare a route, for those that any one of `scopes` opens. */
export function routesFor(...scopes: string[]) {
  function endpoint<Path extends string, Query extends z.ZodObject, Body, Value>(
    definition: Definition<Path, Query, Body, Value>,
  ) {
    const { query, body } = definition;
    const handle = async (ctx: Context, call: Call) =>
      definition.handle(ctx, {
        ...call,
        params: readParams(call.params),
        query: (query && call.input.parse(query, call.query)) as z.output<Query>,
        body: (body && call.input.parse(body, call.body)) as Body,
      });
    return { method: "GET" as Method, status: 200, scopes, ...definition, handle };
  }

  /** Without a `result`, the answer is 204. With one, it is 201 for a call that `creates`. */
  const json =
    (method: Method) =>
    <Path extends string, Query extends z.ZodObject, Body>(
      definition: Definition<Path, Query, Body, unknown> & JsonOptions & { status?: number },
    ): JsonRoute => ({
      ...endpoint(definition),
      type: "json",
      isAnswer: (value) => definition.result?.safeParse(value).success ?? false,
      method,
      status: definition.status ?? (!definition.result ? 204 : definition.creates ? 201 : 200),
    });

  return {
    get: json("GET"),
    post: json("POST"),
    put: json("PUT"),
    patch: json("PATCH"),
    delete: json("DELETE"),

    /** Parameters that `query` does not name are filters on the list's fields, or page it. */
    list: <Path extends string, Query extends z.ZodObject>({
      list,
      select = () => list,
      ...definition
    }: Omit<Definition<Path, Query, undefined, never>, "handle"> & {
      list: List<unknown>;
      /** Chooses among the items of `list`, where that depends on the call. */
      select?: Definition<Path, Query, undefined, List<unknown>>["handle"];
    }): ListRoute => ({
      ...endpoint({ ...definition, handle: select }),
      type: "list",
      fields: fieldsOf(list),
    }),

    download: <Path extends string, Query extends z.ZodObject>(
      definition: Definition<Path, Query, undefined, Download>,
    ): DownloadRoute => ({ ...endpoint(definition), type: "download" }),

    stream: <Path extends string, Query extends z.ZodObject>(
      definition: Definition<Path, Query, undefined, Response>,
    ): StreamRoute => ({ ...endpoint(definition), type: "stream" }),
  };
}

/** `true` or `false` in a query string. */
export const queryFlag = z.stringbool({ truthy: ["true"], falsy: ["false"] });

export const pageSize = z.coerce.number().int().min(1).max(1000);
