import type { FieldPath } from "@/protocol/content/errors";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request, RequestItemGroup } from "@/protocol/content/requests";
import { processorOf } from "@/protocol/request-items/by-type";
import { getRequest } from "@/server/core/requests/get";
import type { CallInput } from "./call-input";
import type { JsonRoute } from "./route";
import { isObject, isUnset, type JsonObject } from "./spare-fields";

const PARAMETERS = [
  "existingAttributeId",
  "newAttribute",
  "attributeId",
  "attribute",
  "tags",
  "response",
  "freeText",
  "deletionDate",
];

/** Lets a deciding route ignore accept parameters that belong to another type of item. */
export function withoutSpareParameters(route: JsonRoute): JsonRoute {
  return {
    ...route,
    async handle(ctx, call) {
      const { requestId = "" } = call.params;
      const request = await getRequest(ctx, "incoming", requestId).catch(() => undefined);
      const body = request && trimDecision(request.content, call.body, [], call.input);
      return route.handle(ctx, { ...call, body: body ?? call.body });
    },
  };
}

function trimDecision(
  asked: Request | RequestItemGroup,
  decision: unknown,
  path: FieldPath,
  input: CallInput,
): unknown {
  if (!isObject(decision) || !Array.isArray(decision.items)) return decision;
  const items = decision.items.map((entry: unknown, index) => {
    const item = asked.items[index];
    const at = [...path, "items", index];
    if (!item || !isObject(entry)) return entry;
    if (item["@type"] === "RequestItemGroup") return trimDecision(item, entry, at, input);

    const spare = spareParameters(item, entry);
    for (const name of spare) input.ignore([...at, name]);
    return Object.fromEntries(Object.entries(entry).filter(([name]) => !spare.includes(name)));
  });
  return { ...decision, items };
}

function spareParameters(item: RequestItem, decision: JsonObject): string[] {
  const taken: readonly string[] = processorOf(item).parameters;
  const isGiven = (name: string) => taken.includes(name) && !isUnset(decision[name]);
  // Only an existing Attribute gets tags from the decision. A new one has its own.
  const bringsAttribute = isGiven("newAttribute") || isGiven("attribute");
  return PARAMETERS.filter(
    (name) => name in decision && (!taken.includes(name) || (name === "tags" && bringsAttribute)),
  );
}
