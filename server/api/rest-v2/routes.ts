import type { JsonRoute, ListRoute, Route } from "@/server/api/rest/route";
import type { Config } from "@/server/config/config";
import { withAliases } from "@/server/queries/fields";
import { attributeRoutes } from "./attribute-routes";
import { olderBodies } from "./bodies";
import { changeRoutes } from "./change-routes";
import { isObject } from "./json";
import { laxerRoutes } from "./laxer-routes";
import { olderResults } from "./results";
import { refuseRetiredFilters } from "./retired";
import { reportingSync } from "./sync-route";

/** These show Attributes as only version 7 does. */
const ONLY_IN_VERSION_7 = [
  "/Attributes/Own/Identity",
  "/Attributes/Own/Shared/{peer}",
  "/Attributes/Peer/{peer}",
  "/Attributes/{attributeId}/ForwardingDetails",
];

/** Version 2 decided with POST. */
const ALSO_BY_POST = [
  "/Requests/Incoming/{requestId}/Accept",
  "/Requests/Incoming/{requestId}/Reject",
];

const FILTER_ALIASES: Record<string, Record<string, string>> = {
  "/Relationships": { "template.id": "templateId" },
  "/Messages": {
    contentType: "content.@type",
    contentSubject: "content.subject",
    contentBody: "content.body",
  },
};

/** The routes of `/api/v2`: version 7's with their input and results translated, and the older ones. */
export function olderRoutes(
  current: readonly Route[],
  syncStatus: Config["v2SyncStatus"],
): Route[] {
  const own: Route[] = [
    ...(syncStatus === 200 ? [reportingSync] : []),
    ...changeRoutes,
    ...attributeRoutes,
    ...laxerRoutes,
  ];
  const isReplaced = ({ method, path }: Route) =>
    own.some((route) => route.method === method && route.path === path);
  const kept = current.filter(
    (route) => !isReplaced(route) && !ONLY_IN_VERSION_7.includes(route.path),
  );
  const posted = kept
    .filter(({ path }) => ALSO_BY_POST.includes(path))
    .map((route): Route => ({ ...route, method: "POST" }));
  return [...kept, ...posted, ...own].map(translate);
}

function translate(current: Route): Route {
  const route = { ...current, ...olderResults.get(current.result) };
  if (route.type === "json") return withOlderBody(route);
  return route.type === "list" ? withOlderFilters(route) : route;
}

function withOlderBody(route: JsonRoute): JsonRoute {
  const older = route.body && olderBodies[route.path];
  if (!older) return route;
  return {
    ...route,
    body: older.schema ?? route.body,
    async handle(ctx, call) {
      const body = isObject(call.body)
        ? await older.upgrade(call.body, ctx, call.params)
        : call.body;
      return route.handle(ctx, { ...call, body });
    },
  };
}

function withOlderFilters(route: ListRoute): ListRoute {
  const aliases = FILTER_ALIASES[route.path] ?? {};
  return {
    ...route,
    fields: withAliases(route.fields, aliases),
    async handle(ctx, call) {
      refuseRetiredFilters([...call.url.searchParams.keys()]);
      const list = await route.handle(ctx, call);
      return list.map((source) => ({ ...source, fields: withAliases(source.fields, aliases) }));
    },
  };
}
