import { createHash } from "node:crypto";
import { invalidValue } from "@/protocol/content/errors";
import type { Context } from "@/server/core/context";
import { atMostOnce } from "@/server/features/idempotency/at-most-once";
import { download, JSON_TYPE, negotiate, PNG_TYPE, qrCode } from "./responses";
import type { Match } from "./find-route";
import { readJson, readMultipart } from "./read-body";
import type { Call, JsonRoute, Route } from "./route";
import { serveList } from "./serve-list";

/** Answers a call whose client is known and allowed. */
export async function serve(
  ctx: Context,
  { route, params }: Match,
  { request, url, server, input }: Omit<Call, "params" | "query" | "body">,
) {
  const parameters = url.search ? readParameters(url) : {};
  const query = Object.fromEntries(
    Object.entries(parameters)
      .filter(([name]) => route.type !== "list" || name in (route.query?.shape ?? {}))
      .map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
  );
  const body = await readBody(route, request);
  const call: Call = { params, query, body, request, url, server, input };

  switch (route.type) {
    case "json":
      return serveJson(ctx, route, call);
    case "list":
      negotiate(request, [JSON_TYPE]);
      return serveList(ctx, route, call, parameters);
    case "download":
      return download(await route.handle(ctx, call));
    case "stream":
      return route.handle(ctx, call);
  }
}

/** Some HTTP clients write the name of a repeated parameter as `name[]`. */
function readParameters({ searchParams }: URL): Record<string, string[]> {
  const parameters = new Map<string, string[]>();
  for (const [key, value] of searchParams) {
    const name = key.replace(/\[\d*\]$/, "");
    parameters.set(name, [...(parameters.get(name) ?? []), value]);
  }
  return Object.fromEntries(parameters);
}

async function readBody(route: Route, request: Request): Promise<unknown> {
  if (route.type !== "json" || !route.body) return undefined;
  return route.multipart ? readMultipart(request, route.multipart.maxFileBytes) : readJson(request);
}

async function serveJson(ctx: Context, route: JsonRoute, call: Call): Promise<Response> {
  const offered = route.qrCode ? ([JSON_TYPE, PNG_TYPE] as const) : ([JSON_TYPE] as const);
  const type = route.result && !route.bare ? negotiate(call.request, offered) : JSON_TYPE;
  const { answer, isReplay } = await handleOnce(ctx, route, call);
  const response = await respond(ctx, route, type, answer);
  if (isReplay) response.headers.set("Idempotent-Replayed", "true");
  return response;
}

async function respond(ctx: Context, route: JsonRoute, type: string, answer: unknown) {
  const { status } = route;
  if (!route.result || answer === undefined) return new Response(null, { status: 204 });
  if (type === PNG_TYPE) {
    const { id, reference } = answer as { id: string; reference: { url: string } };
    return qrCode(id, reference.url, status);
  }
  const [result] = (await route.present?.(ctx, [answer])) ?? [answer];
  return Response.json(route.bare ? result : { result }, { status });
}

async function handleOnce(ctx: Context, route: JsonRoute, call: Call) {
  const key = call.request.headers.get("Idempotency-Key");
  if (key === null || !route.creates) {
    return { answer: await route.handle(ctx, call), isReplay: false };
  }
  if (key.length === 0 || key.length > 255) {
    throw invalidValue(["Idempotency-Key"], "Must have 1 to 255 characters.");
  }
  const { pathname, search } = call.url;
  const input = [pathname + search, route.multipart ? await withFileHashes(call.body) : call.body];
  return atMostOnce(ctx, { key, input, isAnswer: route.isAnswer }, (once) =>
    route.handle(once, call),
  );
}

/** A multipart body's boundary changes with each attempt, so its fields are compared instead. */
function withFileHashes(form: unknown): Promise<unknown[]> {
  return Promise.all(
    Object.entries(form as Record<string, unknown>).map(async ([name, value]) => {
      if (!(value instanceof File)) return [name, value];
      const hash = createHash("sha256").update(Buffer.from(await value.arrayBuffer()));
      return [name, value.name, value.type, hash.digest("base64")];
    }),
  );
}
