import type { IdentityAttribute } from "@/server/content/attributes";
import type { Acceptance, Decision, ItemDecision } from "@/server/content/decisions";
import { PairlineError } from "@/server/content/errors";
import { flattenItems } from "@/server/content/item-tree";
import { localized } from "@/server/content/locale";
import type { RequestItem } from "@/server/content/request-items";
import type { Request } from "@/server/content/requests";
import type { Response, ResponseItem } from "@/server/content/responses";
import type { TagCollection } from "@/server/content/tags";
import { assertValid, invalid, type ValidationResult } from "@/server/content/validation";
import type { Ledger } from "../../attributes/ledger";
import { openLedger } from "../../attributes/open-ledger";
import { tagCollectionFor } from "../../attributes/tags";
import type { Context, Scope, Step } from "../../context";
import { nameContact } from "../../relationships/name";
import type { RequestWithPeer } from "./ask";
import { attributesIn, idsIn, keysIn, tagsIn, type Mentioning } from "./mentions";
import { invalidParameters, refusal, type Parameter } from "./processor";
import { processorOf } from "./processors";
import { findShapeProblem, outcomeOf, regroup, resultTree } from "./tree";

export type Verdict = "accept" | "reject";

/** What the Backbone contributed to a decision. `{}` does where no item needs anything from it. */
export interface Prepared {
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
  ctx: Context,
  request: RequestWithPeer,
  decision: Decision,
  verdict: Verdict,
): Promise<ValidationResult> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) return invalid(decided);
  const conflicts = decided.map((entry) => conflictWith(verdict, entry));
  if (conflicts.some(Boolean)) return resultTree(request.content, conflicts);

  const prepared = await prepare(ctx, request.peer, decided, true);
  return resultTree(request.content, (await answerAll(ctx, request, decided, prepared)).outcomes);
}

/** Does the Backbone's part in a checked decision, such as claiming a File. */
export async function prepareDecision(
  ctx: Context,
  request: RequestWithPeer,
  decision: Decision,
): Promise<Prepared> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) throw decided;
  return prepare(ctx, request.peer, decided, false);
}

/** Writes the Attributes that a decision brings about, and gives the items of its Response. */
export async function applyDecision(
  step: Step,
  request: RequestWithPeer,
  decision: Decision,
  prepared: Prepared,
  verdict: Verdict,
): Promise<Response["items"]> {
  const decided = pairUp(request.content, decision);
  if (decided instanceof PairlineError) throw decided;
  assertValid(
    resultTree(
      request.content,
      decided.map((entry) => conflictWith(verdict, entry)),
    ),
  );
  const { ledger, outcomes } = await answerAll(step, request, decided, prepared);
  assertValid(resultTree(request.content, outcomes));

  const stored = await ledger.commit(step);
  if (
    stored.some(
      (attribute) => attribute["@type"] === "IdentityAttribute" && attribute.owner === request.peer,
    )
  ) {
    await nameContact(step, request.peer);
  }
  const answers = outcomes as ResponseItem[];
  return regroup(request.content, answers, (items) => ({
    "@type": "ResponseItemGroup" as const,
    items,
  }));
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
  ctx: Context,
  peer: string,
  decided: Decided[],
  isTrial: boolean,
): Promise<Prepared> {
  const tagCollection = await tagCollectionFor(ctx, tagsIn(acceptedParts(decided)));
  const outcomes: Prepared["outcomes"] = [];
  for (const { item, decision } of decided) {
    const processor = decision.accept ? processorOf(item) : undefined;
    outcomes.push(await outcomeOf(() => processor?.prepare?.(ctx, item, { peer, isTrial })));
  }
  return { tagCollection, outcomes };
}

async function answerAll(
  scope: Scope,
  { id, peer }: RequestWithPeer,
  decided: Decided[],
  prepared: Prepared,
) {
  const { tagCollection, outcomes: fromBackbone = [] } = prepared;
  const parts = acceptedParts(decided);
  const claimed = fromBackbone.flatMap((outcome) =>
    outcome instanceof PairlineError ? [] : (outcome ?? []),
  );
  const ledger = await openLedger(
    scope,
    { peer, reference: id, tagCollection },
    { ids: idsIn(parts), equalTo: [...attributesIn(parts), ...claimed], keys: keysIn(parts) },
  );

  const outcomes: (ResponseItem | PairlineError)[] = [];
  for (const [position, entry] of decided.entries()) {
    const own = fromBackbone[position];
    outcomes.push(
      own instanceof PairlineError ? own : await outcomeOf(() => answer(ledger, entry, own)),
    );
  }
  return { ledger, outcomes };
}

function answer(
  ledger: Ledger,
  { item, decision }: Decided,
  prepared?: IdentityAttribute,
): ResponseItem {
  if (!decision.accept) {
    const { code, message } = decision;
    return { "@type": "RejectResponseItem", result: "Rejected", code, message };
  }
  const processor = processorOf(item);
  assertOnly(processor.parameters, item, decision);
  return processor.accept(ledger, item, decision, prepared);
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
