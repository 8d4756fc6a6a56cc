import type { Outputs } from "@/components/trpc/client";
import { ASKED_TYPE, ITEM_KIND, type Value } from "./fields";

export type Overview = Outputs["automation"]["overview"];
export type StoredRule = Overview["rules"][number];
export type RuleBody = Pick<StoredRule, "requestConfig" | "responseConfig">;

export interface Condition {
  field: string;
  values: Value[];
}

/** A rule as the editor holds it, complete or not. */
export interface RuleDraft {
  name: string;
  conditions: Condition[];
  accept: boolean;
  reason: string;
  days: string;
}

const NEEDS_A_PERSON: unknown[] = [
  "ProposeAttributeRequestItem",
  "FormFieldRequestItem",
  "FreeTextRequestItem",
];

export function toDraft(rule: StoredRule | undefined): RuleDraft {
  const response = rule?.responseConfig ?? { accept: true };
  return {
    name: rule?.name ?? "",
    conditions: Object.entries(rule?.requestConfig ?? {}).map(([field, expected]) => ({
      field,
      values: [expected].flat() as Value[],
    })),
    accept: response.accept,
    reason: (!response.accept && response.message) || "",
    days: String((response.accept && response.deletionInDays) || 30),
  };
}

/** Typed values are kept line by line as they are typed, blank ones included. */
export function filledValues({ values }: Condition): Value[] {
  return values
    .map((value) => (typeof value === "string" ? value.trim() : value))
    .filter((value) => value !== "");
}

/** What accepting means for the kind of item that the rule is about. */
export function acceptanceOf({ conditions }: RuleDraft) {
  const kind = conditions.find(({ field }) => field === ITEM_KIND)?.values[0];
  if (kind === "DeleteAttributeRequestItem") return "delete";
  if (NEEDS_A_PERSON.includes(kind)) return "needsPerson";
  if (kind === "ReadAttributeRequestItem") {
    return conditions.some(({ field }) => field === ASKED_TYPE) ? "read" : "needsValueType";
  }
  return kind ? "plain" : "general";
}

/** The rule in the form of `decider.automationConfig`; undefined while something is missing. */
export function toRuleBody(draft: RuleDraft): RuleBody | undefined {
  const requestConfig: RuleBody["requestConfig"] = {};
  for (const condition of draft.conditions) {
    const [first, ...others] = filledValues(condition);
    if (first === undefined) return undefined;
    requestConfig[condition.field] = others.length > 0 ? [first, ...others] : first;
  }
  const responseConfig = toResponse(draft);
  return responseConfig && { requestConfig, responseConfig };
}

function toResponse(draft: RuleDraft): RuleBody["responseConfig"] | undefined {
  if (!draft.accept) return { accept: false, message: draft.reason.trim() || undefined };
  switch (acceptanceOf(draft)) {
    case "read":
      return { accept: true, withOwnAttribute: true };
    case "delete":
      return Number(draft.days) >= 1
        ? { accept: true, deletionInDays: Number(draft.days) }
        : undefined;
    case "plain":
    case "general":
      return { accept: true };
    case "needsPerson":
    case "needsValueType":
      return undefined;
  }
}
