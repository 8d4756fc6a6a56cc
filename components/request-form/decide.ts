import { textAt, valueAt } from "@/components/content/draft";
import { contentMessages } from "@/components/content/messages";
import { problemsUnder, type Problems } from "@/components/content/problems";
import { daysFromNow, endOfDay } from "@/components/content/read-input";
import { attributeSchema } from "@/protocol/content/attributes";
import type { Acceptance, Decision, ItemDecision } from "@/protocol/content/decisions";
import type { FieldPath } from "@/protocol/content/errors";
import { answerProblem, formFieldAnswerSchema } from "@/protocol/content/form-fields";
import { isGroup } from "@/protocol/content/item-tree";
import type { Locale } from "@/protocol/content/locale";
import { tryParse } from "@/protocol/content/parse";
import type { RequestItem, RequestItemOf } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import { freeTextAnswerSchema } from "@/protocol/content/responses";
import type { Answer, Offer } from "./answer";
import {
  blueprintOf,
  enteredValue,
  isStoredConsent,
  sourceOf,
  type AttributeQuestion,
} from "./attribute-question";
import { requestFormMessages } from "./messages";

export const DEFAULT_DAYS_TO_DELETE = 30;

/** `decision` counts only while there are no `problems`. */
export interface Outcome {
  decision: ItemDecision;
  problems: Problems;
}

const declined: Outcome = { decision: { accept: false }, problems: [] };
const refused = (problems: Problems): Outcome => ({ ...declined, problems });
const refusedWith = (message: string) => refused([{ path: [], message }]);

function accepted(parameters: Omit<Acceptance, "accept"> = {}): Outcome {
  return { decision: { accept: true, ...parameters }, problems: [] };
}

function unanswered(item: RequestItem, message: string): Outcome {
  return item.mustBeAccepted ? refusedWith(message) : declined;
}

/** Turns what was entered for an item into its accept parameters, or says what is missing. */
export function decideItem(
  item: RequestItem,
  answer: Answer,
  offers: readonly Offer[],
  locale: Locale,
): Outcome {
  const t = requestFormMessages[locale];
  switch (item["@type"]) {
    case "AuthenticationRequestItem":
    case "ConsentRequestItem":
      return answer.ticked ? accepted() : unanswered(item, t.mustTick);
    case "CreateAttributeRequestItem":
    case "ShareAttributeRequestItem":
    case "TransferFileOwnershipRequestItem":
      return item.mustBeAccepted || answer.ticked ? accepted() : declined;
    case "ShareCredentialOfferRequestItem":
    case "ShareAuthorizationRequestRequestItem":
      return unanswered(item, t.needsCredentialWallet);
    case "DeleteAttributeRequestItem": {
      if (!item.mustBeAccepted && !answer.ticked) return declined;
      const deletionDate = endOfDay(textAt(answer.value ?? daysFromNow(DEFAULT_DAYS_TO_DELETE)));
      const isAhead = deletionDate !== undefined && Date.parse(deletionDate) > Date.now();
      return isAhead ? accepted({ deletionDate }) : refusedWith(t.futureDate);
    }
    case "FreeTextRequestItem": {
      if (isBlank(answer.value)) return unanswered(item, t.required);
      const { data, problems } = tryParse(freeTextAnswerSchema, answer.value, locale);
      return data === undefined ? refused(problems) : accepted({ freeText: data });
    }
    case "FormFieldRequestItem":
      return decideFormField(item, answer, locale);
    case "ReadAttributeRequestItem":
    case "ProposeAttributeRequestItem":
      return decideAttribute(item, answer, offers, locale);
  }
}

function isBlank(value: unknown): boolean {
  return typeof value === "string" ? value.trim() === "" : value === undefined;
}

function decideFormField(
  item: RequestItemOf<"FormFieldRequestItem">,
  { value }: Answer,
  locale: Locale,
): Outcome {
  if (isBlank(value)) return unanswered(item, requestFormMessages[locale].required);
  const { data: response, problems } = tryParse(formFieldAnswerSchema, value, locale);
  if (response === undefined) return refused(problems);
  const problem = answerProblem(item.settings, response);
  return problem ? refusedWith(problem[locale]) : accepted({ response });
}

function decideAttribute(
  item: AttributeQuestion,
  answer: Answer,
  offers: readonly Offer[],
  locale: Locale,
): Outcome {
  const t = requestFormMessages[locale];
  const isConsent = isStoredConsent(item);
  if (isConsent && !answer.ticked) return unanswered(item, t.mustTick);

  const proposal = "attribute" in item ? item.attribute : undefined;
  const source = sourceOf(item, answer, offers);
  if (proposal && (isConsent || source === "proposed")) return accepted({ attribute: proposal });
  if (offers.some(({ id }) => id === source)) {
    return accepted(proposal ? { attributeId: source } : { existingAttributeId: source });
  }
  const blueprint = blueprintOf(item.query);
  if (!blueprint || source === "none") return unanswered(item, t.nothingMatches);

  const entered = enteredValue(item, answer);
  const isEmpty = Object.entries(entered).every(
    ([name, part]) => name === "@type" || name in blueprint.fixed || isBlank(part),
  );
  if (isEmpty && !isConsent && !item.mustBeAccepted) return declined;

  const filled = Object.entries({ ...entered, ...blueprint.fixed }).filter(
    ([, part]) => !isBlank(part),
  );
  const value = { "@type": blueprint.type, ...Object.fromEntries(filled) };
  const { data: attribute, problems } = tryParse(
    attributeSchema,
    { ...blueprint.attribute, value },
    locale,
  );
  if (attribute) return accepted(proposal ? { attribute } : { newAttribute: attribute });
  return refused(
    problems.map(({ path: [, ...path], message }) => ({
      path,
      message: valueAt(value, path) === undefined ? contentMessages[locale].blank : message,
    })),
  );
}

/** Gives the decisions, one per item in reading order, the Request's shape of items and groups. */
export function toDecision(request: Request, decisions: readonly ItemDecision[]): Decision {
  let position = 0;
  const next = () => decisions[position++] ?? declined.decision;
  return {
    items: request.items.map((entry) =>
      isGroup(entry) ? { items: entry.items.map(next) } : next(),
    ),
  };
}

/** A refusal by the server, with its path cut down to the field of the value, as the form's own are. */
export function refusalAt(refusals: Problems, itemPath: FieldPath): Problems {
  return problemsUnder(refusals, ...itemPath).map(({ path, message }) => ({
    message,
    path: path[1] === "value" ? path.slice(2) : [],
  }));
}
