import type { IdentityAttribute } from "@/protocol/content/attributes";
import type { Acceptance, Decision, ItemDecision } from "@/protocol/content/decisions";
import { PairlineError } from "@/protocol/content/errors";
import { flattenItems } from "@/protocol/content/item-tree";
import { localized } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { Response, ResponseItem } from "@/protocol/content/responses";
import type { TagCollection } from "@/protocol/content/tags";
import { assertValid, invalid, type ValidationResult } from "@/protocol/content/validation";
import type { OpenUnit, UnitOfWork } from "@/protocol/attributes/unit-of-work";
import type { RequestWithPeer } from "./ask";
import { attributesIn, idsIn, keysIn, tagsIn, type Mentioning } from "./mentions";
import { type Party, tagCollectionFor } from "./party";
import { invalidParameters, refusal, type Parameter } from "./processor";
import { processorOf } from "./by-type";
import { findShapeProblem, outcomeOf, regroup, resultTree } from "./tree";

export type Verdict = "accept" | "reject";

/** What the Backbone contributed to a decision. `{}` does where no item needs anything from it. */
export interface PreparedDecision {
  tagCollection?: TagCollection;
  /** By the position of the item. */
  outcomes?: (IdentityAttribute | PairlineError | undefined)[];
}

interface Decided {
  item: RequestItem;
  decision: ItemDecision;
}

/** Whether a decision could be made. It is tried in memory, and nothing is written. */
export async function checkDecision(
  party: Party,
  request: RequestWithPeer,
  decision: Decision,
  verdict: Verdict,
): Promise<ValidationResult> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) return invalid(decided);
  const conflicts = decided.map((entry) => conflictWith(verdict, entry));
  if (conflicts.some(Boolean)) return resultTree(request.content, conflicts);

  const prepared = await prepare(party, request.peer, decided, true);
  return resultTree(
    request.content,
    (await answerAll(party.open, request, decided, prepared)).outcomes,
  );
}

/** Does the Backbone's part in a checked decision, such as claiming a File. */
export async function prepareDecision(
  party: Party,
  request: RequestWithPeer,
  decision: Decision,
): Promise<PreparedDecision> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) throw decided;
  return prepare(party, request.peer, decided, false);
}

/** Gives the changes that a decision brings about, and the items of its Response. */
export async function applyDecision<Unit extends UnitOfWork>(
  open: OpenUnit<Unit>,
  request: RequestWithPeer,
  decision: Decision,
  prepared: PreparedDecision,
  verdict: Verdict,
): Promise<{ unit: Unit; items: Response["items"] }> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) throw decided;
  assertValid(
    resultTree(
      request.content,
      decided.map((entry) => conflictWith(verdict, entry)),
    ),
  );
  const { unit, outcomes } = await answerAll(open, request, decided, prepared);
  assertValid(resultTree(request.content, outcomes));

  const answers = outcomes as ResponseItem[];
  const items = regroup(request.content, answers, (items) => ({
    "@type": "ResponseItemGroup" as const,
    items,
  }));
  return { unit, items };
}

function pairUp(request: Request, decision: Decision): Decided[] | PairlineError {
  const problem = findShapeProblem(request, decision);
  if (problem)
    return refusal(`decide.validation.${problem.name}`, problem.message, ...problem.path);
  const decisions = flattenItems(decision);
  return flattenItems(request).map(({ item }, position) => ({
    item,
    decision: decisions[position]?.item ?? { accept: false },
  }));
}

function conflictWith(verdict: Verdict, { item, decision }: Decided): PairlineError | undefined {
  if (verdict === "accept" && item.mustBeAccepted && !decision.accept) {
    const message = localized(
      "This item is required. Accept it, or reject the whole Request.",
      "Dieser Eintrag ist Pflicht. Nehmen Sie ihn an, oder lehnen Sie die ganze Anfrage ab.",
    );
    return refusal("decide.validation.mustBeAcceptedItemNotAccepted", message, "accept");
  }
  if (verdict === "reject" && decision.accept) {
    const message = "No item of a rejected Request can be accepted.";
    return refusal("decide.validation.itemAcceptedButRequestNotAccepted", message, "accept");
  }
  return undefined;
}

function acceptedParts(decided: Decided[]): Mentioning[] {
  return decided.flatMap(({ item, decision }) => (decision.accept ? [item, decision] : []));
}

async function prepare(
  party: Party,
  peer: string,
  decided: Decided[],
  isTrial: boolean,
): Promise<PreparedDecision> {
  const tagCollection = await tagCollectionFor(party, tagsIn(acceptedParts(decided)));
  const outcomes: PreparedDecision["outcomes"] = [];
  for (const { item, decision } of decided) {
    const processor = decision.accept ? processorOf(item) : undefined;
    outcomes.push(await outcomeOf(() => processor?.prepare?.(party, item, { peer, isTrial })));
  }
  return { tagCollection, outcomes };
}

async function answerAll<Unit extends UnitOfWork>(
  open: OpenUnit<Unit>,
  { id, peer }: RequestWithPeer,
  decided: Decided[],
  prepared: PreparedDecision,
) {
  const { tagCollection, outcomes: fromBackbone = [] } = prepared;
  const parts = acceptedParts(decided);
  const claimed = fromBackbone.flatMap((outcome) =>
    outcome instanceof PairlineError ? [] : (outcome ?? []),
  );
  const unit = await open(
    { peer, reference: id, tagCollection },
    { ids: idsIn(parts), equalTo: [...attributesIn(parts), ...claimed], keys: keysIn(parts) },
  );

  const outcomes: (ResponseItem | PairlineError)[] = [];
  for (const [position, entry] of decided.entries()) {
    const own = fromBackbone[position];
    outcomes.push(
      own instanceof PairlineError ? own : await outcomeOf(() => answer(unit, entry, own)),
    );
  }
  return { unit, outcomes };
}

function answer(
  unit: UnitOfWork,
  { item, decision }: Decided,
  prepared?: IdentityAttribute,
): ResponseItem {
  if (!decision.accept) {
    const { code, message } = decision;
    return { "@type": "RejectResponseItem", result: "Rejected", code, message };
  }
  const processor = processorOf(item);
  assertOnly(processor.parameters, item, decision);
  return processor.accept(unit, item, decision, prepared);
}

function assertOnly(taken: readonly Parameter[], item: RequestItem, acceptance: Acceptance): void {
  const given = (Object.keys(acceptance) as (keyof Acceptance)[]).filter(
    (name) => name !== "accept",
  );
  const stray = given.find((name) => acceptance[name] !== undefined && !taken.includes(name));
  if (!stray) return;
  const advice =
    taken.length > 0 ? `its parameters are ${taken.join(", ")}` : "it takes no parameters";
  throw invalidParameters(`Does not apply to a ${item["@type"]}; ${advice}.`, stray);
}
