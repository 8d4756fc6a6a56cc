import type { Scope } from "../context";
import { caseOf } from "./case";
import { evaluate, type Decided } from "./evaluate";
import { isSwitchedOn } from "./presets";
import type { IncomingRequest } from "./rule";
import { rulebook, storedRules } from "./rulebook";

export interface RuleDecision extends Omit<Decided, "rules"> {
  /** The rule's name, or several with commas between them. */
  rule: string;
}

/** What the rules make of a Request that awaits its decision; undefined leaves it to a person. */
export async function decideByRule(
  scope: Scope,
  request: IncomingRequest,
): Promise<RuleDecision | undefined> {
  if (scope.identity.isSandbox) return undefined;
  const rules = rulebook(scope, await storedRules(scope), await isSwitchedOn(scope, "AUTO_ACCEPT"));
  const evaluation = await evaluate(rules, caseOf(scope, request));
  if (evaluation.verdict === "wait") return undefined;
  return {
    rule: evaluation.rules.join(", "),
    verdict: evaluation.verdict,
    decision: evaluation.decision,
  };
}
