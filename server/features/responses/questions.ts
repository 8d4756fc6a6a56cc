import { createHash } from "node:crypto";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import { itemLabel } from "@/protocol/content/labels";
import type { Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";

export interface Question {
  /** The same in every Request that asks this, wherever it stands and whatever the language. */
  key: string;
  label: string;
  item: RequestItem;
  /** Among the Request's items, with groups unfolded. */
  position: number;
}

/** Long enough that a heading holds an ordinary consent whole. */
const EXCERPT = 500;

/** A Request's items as columns of a table. A form changes over time, so position will not do. */
export function questionsOf(request: Request, locale: Locale): Question[] {
  const items = flattenItems(request).map(({ item, path }) => {
    const parent = request.items[Number(path[1])];
    const group = parent && isGroup(parent) ? parent.title : undefined;
    return { item, group, label: labelOf(item, locale) };
  });
  const [labels, meanings] = [new Tally(), new Tally()];
  for (const { label } of items) labels.add(label);

  return items.flatMap(({ item, group, label }, position) => {
    // The organisation's name travels as an item, but asks nothing.
    if (item.metadata?.isSenderName === true) return [];
    // A consent whose wording changed is another consent.
    const meaning = JSON.stringify([
      item["@type"],
      group,
      itemLabel(item, "en"),
      "consent" in item && item.consent,
    ]);
    const key = createHash("sha256")
      .update(meaning + meanings.add(meaning))
      .digest("hex")
      .slice(0, 12);
    return {
      key,
      item,
      position,
      label: group && labels.of(label) > 1 ? `${group}: ${label}` : label,
    };
  });
}

/** The columns of a table, in the order in which their questions are met. Equal labels are numbered. */
export class Columns {
  readonly labels = new Map<string, string>();
  readonly #tally = new Tally();

  add(questions: readonly Question[]): void {
    for (const { key, label } of questions) {
      if (this.labels.has(key)) continue;
      const nth = this.#tally.add(label);
      this.labels.set(key, nth > 1 ? `${label} (${nth})` : label);
    }
  }
}

export function asksForFile(item: RequestItem): boolean {
  if (!("query" in item)) return false;
  const asked =
    "attributeCreationHints" in item.query ? item.query.attributeCreationHints : item.query;
  return asked !== undefined && "valueType" in asked && asked.valueType.endsWith("FileReference");
}

function labelOf(item: RequestItem, locale: Locale): string {
  // Two files differ only by their explanations, as two consents do by their wording.
  const wording = "consent" in item ? item.consent : asksForFile(item) && item.description;
  if (!wording || item.title) return itemLabel(item, locale);
  const letters = [...wording.replace(/\s+/g, " ")];
  return letters.slice(0, EXCERPT).join("") + (letters.length > EXCERPT ? "…" : "");
}

class Tally {
  readonly #counts = new Map<string, number>();

  of(text: string): number {
    return this.#counts.get(text) ?? 0;
  }

  add(text: string): number {
    this.#counts.set(text, this.of(text) + 1);
    return this.of(text);
  }
}
