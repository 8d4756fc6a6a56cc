import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import { isGroup } from "@/protocol/content/item-tree";
import type { Request } from "@/protocol/content/requests";
import { fromItems, invalid, valid, type ValidationResult } from "@/protocol/content/validation";

export interface ShapeProblem {
  name:
    | "invalidNumberOfItems"
    | "requestItemAnsweredAsRequestItemGroup"
    | "requestItemGroupAnsweredAsRequestItem";
  message: string;
  path: FieldPath;
}

interface Parent {
  items: readonly object[];
}

/** Where a decision or a Response does not mirror its Request. */
export function findShapeProblem(asked: Parent, given: Parent): ShapeProblem | undefined {
  if (asked.items.length !== given.items.length) {
    const message = `Must have ${asked.items.length} entries like the Request, not ${given.items.length}.`;
    return { name: "invalidNumberOfItems", message, path: ["items"] };
  }
  for (const [index, entry] of asked.items.entries()) {
    const problem = entryProblem(entry, given.items[index] ?? {});
    if (problem) return { ...problem, path: ["items", index, ...problem.path] };
  }
  return undefined;
}

function entryProblem(asked: object, given: object): ShapeProblem | undefined {
  if ("items" in asked && "items" in given)
    return findShapeProblem(asked as Parent, given as Parent);
  if ("items" in asked) {
    const message = "The Request has a group here, which is answered with {items}.";
    return { name: "requestItemGroupAnsweredAsRequestItem", message, path: [] };
  }
  if ("items" in given) {
    const message = "The Request has a single item here, not a group.";
    return { name: "requestItemAnsweredAsRequestItemGroup", message, path: [] };
  }
  return undefined;
}

/** Arranges one entry per item, given in the order of `flattenItems`, in the Request's groups. */
export function regroup<Entry, Group>(
  request: Request,
  entries: Entry[],
  group: (entries: Entry[]) => Group,
): (Entry | Group)[] {
  const rest = [...entries];
  return request.items.flatMap<Entry | Group>((item) =>
    isGroup(item) ? [group(rest.splice(0, item.items.length))] : rest.splice(0, 1),
  );
}

/** The result for a Request, from what became of each of its items. */
export function resultTree(request: Request, outcomes: unknown[]): ValidationResult {
  const results = outcomes.map((outcome) =>
    outcome instanceof PairlineError ? invalid(outcome) : valid(),
  );
  return fromItems(regroup(request, results, fromItems));
}

/** What `work` gives, or its refusal. A failure, such as a Backbone that is down, is thrown. */
export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<T | PairlineError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof PairlineError && error.status < 500) return error;
    throw error;
  }
}
