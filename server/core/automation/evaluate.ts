import type { Decision, ItemDecision } from "@/protocol/content/decisions";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import type { RequestItem, RequestItemType } from "@/protocol/content/request-items";
import type { Case, IncomingRequest, Rule } from "./rule";

/** Whether a rule may accept an item: never, with a plain yes, or only with an answer to give. */
const byRule: Record<RequestItemType, "never" | "plainYes" | "withAnswer"> = {
  AuthenticationRequestItem: "never",
  ConsentRequestItem: "never",
  ShareAuthorizationRequestRequestItem: "never",
  ShareCredentialOfferRequestItem: "never",
  CreateAttributeRequestItem: "plainYes",
  ShareAttributeRequestItem: "plainYes",
  TransferFileOwnershipRequestItem: "plainYes",
  DeleteAttributeRequestItem: "withAnswer",
  FormFieldRequestItem: "withAnswer",
  FreeTextRequestItem: "withAnswer",
  ProposeAttributeRequestItem: "withAnswer",
  ReadAttributeRequestItem: "withAnswer",
};

export interface Decided {
  /** The names of the rules that answered its items, in the order of the items. */
  rules: string[];
  verdict: "accept" | "reject";
  decision: Decision;
}

/** Why a Request is left to a person. */
export type Obstacle = "needsPerson" | "unansweredItem" | "needsAnswer" | "requiredItemRejected";

export type Evaluation = Decided | { verdict: "wait"; obstacle: Obstacle };

interface Answered {
  item: RequestItem;
  rule: string;
  answer: ItemDecision;
}

/** Each item takes the answer of the first rule that has one. The Request is decided only if all have one. */
export async function evaluate(rules: readonly Rule[], within: Case): Promise<Evaluation> {
  const items = flattenItems(within.request.content).map(({ item }) => item);
  if (items.some((item) => byRule[item["@type"]] === "never")) return wait("needsPerson");

  const answered: Answered[] = [];
  for (const item of items) {
    const first = await firstAnswer(rules, item, within);
    if (!first) return wait("unansweredItem");
    answered.push(first);
  }

  const accepted = answered.some(({ answer }) => answer.accept);
  if (answered.some(lacksItsParameter)) return wait("needsAnswer");
  if (accepted && answered.some(({ item, answer }) => item.mustBeAccepted && !answer.accept)) {
    return wait("requiredItemRejected");
  }
  return {
    rules: [...new Set(answered.map(({ rule }) => rule))],
    verdict: accepted ? "accept" : "reject",
    decision: inShapeOf(
      within.request,
      answered.map(({ answer }) => answer),
    ),
  };
}

const wait = (obstacle: Obstacle): Evaluation => ({ verdict: "wait", obstacle });

async function firstAnswer(
  rules: readonly Rule[],
  item: RequestItem,
  within: Case,
): Promise<Answered | undefined> {
  for (const rule of rules) {
    const answer = await rule.answer(item, within);
    if (answer) return { item, rule: rule.name, answer };
  }
  return undefined;
}

function lacksItsParameter({ item, answer: { accept, ...parameters } }: Answered): boolean {
  return accept && Object.keys(parameters).length === 0 && byRule[item["@type"]] !== "plainYes";
}

function inShapeOf({ content }: IncomingRequest, answers: ItemDecision[]): Decision {
  const items = content.items.flatMap((entry): Decision["items"] =>
    isGroup(entry) ? [{ items: answers.splice(0, entry.items.length) }] : answers.splice(0, 1),
  );
  return { items };
}
