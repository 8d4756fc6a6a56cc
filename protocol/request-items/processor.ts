import type { IdentityAttribute } from "@/protocol/content/attributes";
import type { Acceptance } from "@/protocol/content/decisions";
import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import type { RequestItem, RequestItemOf, RequestItemType } from "@/protocol/content/request-items";
import type { ResponseItem, ResponseItemOf, ResponseItemType } from "@/protocol/content/responses";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import type { CodeIn } from "@/protocol/error-codes";
import type { Party } from "./party";

export type Parameter = Exclude<keyof Acceptance, "accept">;

/** Everything about one type of RequestItem. Each step refuses by throwing a `PairlineError`. */
interface Steps<Item, Answer extends ResponseItem> {
  /** What may be given on accepting it. */
  parameters: readonly Parameter[];
  /** The answers with which it can be accepted. */
  answers: readonly Answer["@type"][];

  /** Sender: whether the item may be put to the UnitOfWork's peer. */
  check?(unit: UnitOfWork, item: Item): void;
  /** Sender: the part of that check which needs the Backbone. */
  checkOnline?(party: Party, item: Item): Promise<void>;
  /** Sender: the Request has gone out. */
  sent?(unit: UnitOfWork, item: Item): void;

  /** Recipient: the Backbone's part in accepting, and the Attribute that comes of it. */
  prepare?(party: Party, item: Item, occasion: Preparation): Promise<IdentityAttribute>;
  /** Recipient: accepts it. */
  accept(
    unit: UnitOfWork,
    item: Item,
    parameters: Acceptance,
    prepared?: IdentityAttribute,
  ): Answer;

  /** Sender: it was accepted, with one of `answers`. */
  accepted?(unit: UnitOfWork, item: Item, answer: Answer): void;
  /** Sender: it was not accepted. */
  rejected?(unit: UnitOfWork, item: Item): void;
}

export type ItemProcessor<Type extends RequestItemType, Answer extends ResponseItemType> = Steps<
  RequestItemOf<Type>,
  ResponseItemOf<Answer>
>;

export type AnyItemProcessor = Steps<RequestItem, ResponseItem>;

export interface Preparation {
  peer: string;
  /** The decision is only being checked, so nothing may be changed on the Backbone. */
  isTrial: boolean;
}

export const ACCEPTED = { result: "Accepted" } as const;
export const PLAIN_ACCEPT = { "@type": "AcceptResponseItem", ...ACCEPTED } satisfies ResponseItem;

export const INVALID_ITEM = "error.consumption.requests.invalidRequestItem";
export const INVALID_PARAMETERS = "error.consumption.requests.invalidAcceptParameters";

export function refusal(
  name: CodeIn<"error.consumption.requests">,
  message: Wording,
  ...path: FieldPath
): PairlineError {
  return new PairlineError(`error.consumption.requests.${name}`, message, { path });
}

export const invalidItem = refusal.bind(null, "invalidRequestItem");
export const invalidParameters = refusal.bind(null, "invalidAcceptParameters");
export const queryMismatchError = refusal.bind(null, "attributeQueryMismatch");

export const noSuchAttribute = (id: string) =>
  localized(
    `There is no Attribute with the id ${id}.`,
    "Diese Angabe gibt es nicht oder nicht mehr.",
  );

/** A peer's Response does not fit our Request. */
export function invalidResponse(message: string, ...path: FieldPath): PairlineError {
  return new PairlineError("error.pairline.requests.invalidResponse", message, { path });
}

export function required<Name extends Parameter>(parameters: Acceptance, name: Name) {
  const value = parameters[name];
  if (value === undefined) throw invalidParameters("Is required to accept this item.", name);
  return value;
}
