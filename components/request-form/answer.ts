import type { Problems } from "@/components/content/problems";
import type { Attribute } from "@/protocol/content/attributes";
import type { RequestItem } from "@/protocol/content/request-items";

/** An Attribute that the person already holds and that fits an item. */
export interface Offer {
  id: string;
  content: Attribute;
}

/** What has been entered for one item. Whatever is unset has its default. */
export interface Answer {
  ticked?: boolean;
  /** Where an Attribute comes from: "proposed", "new", "none" or the id of an offer. */
  source?: string;
  value?: unknown;
}

/** By the position of their items in reading order. Plain JSON, so that it can be kept as a draft. */
export type Answers = Readonly<Record<number, Answer>>;

/** The props of the component that draws one kind of item. */
export interface ItemProps<Item extends RequestItem = RequestItem> {
  item: Item;
  answer: Answer;
  onChange: (answer: Answer) => void;
  offers: readonly Offer[];
  /** Those of an Attribute's value have the field's name as their path; any other has none. */
  problems: Problems;
  autofill: boolean;
}
