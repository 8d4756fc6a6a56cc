import { flattenItems } from "@/protocol/content/item-tree";
import type { ReadContext, Step } from "../context";
import { caseOf } from "./case";
import { evaluate, type Decided } from "./evaluate";
import { isSwitchedOn } from "./presets";
import type { IncomingRequest } from "./rule";
import { rulebook, storedRules } from "./rulebook";

/** Signalled after a Request was left in DecisionRequired for `deferredRulingsWorker`. */
export const RULING_DEFERRED = "automation-deferred";

export interface RuleDecision extends Omit<Decided, "rules"> {
  /** The rule's name, or several with commas between them. */
  rule: string;
  /** It takes over a File, which needs the Backbone and so cannot happen in a transaction. */
  isDeferred: boolean;
}

/** What the rules make of a Request that has just arrived; undefined leaves it to a person. */
export async function decideByRule(
  step: Step,
  request: IncomingRequest,
): Promise<RuleDecision | undefined> {
  const ruling = await consultRules(step, request);
  if (ruling?.isDeferred) step.signal(RULING_DEFERRED);
  return ruling;
}

export async function consultRules(
  scope: ReadContext,
  request: IncomingRequest,
): Promise<RuleDecision | undefined> {
  if (scope.identity.isSandbox) return undefined;
  const rules = rulebook(scope, await storedRules(scope), await isSwitchedOn(scope, "AUTO_ACCEPT"));
  const evaluation = await evaluate(rules, caseOf(scope, request));
  if (evaluation.verdict === "wait") return undefined;

  const { verdict, decision } = evaluation;
  const answers = flattenItems(decision);
  const isDeferred = flattenItems(request.content).some(
    ({ item }, index) =>
      item["@type"] === "TransferFileOwnershipRequestItem" && answers[index]?.item.accept,
  );
  return { rule: evaluation.rules.join(", "), verdict, decision, isDeferred };
}
