import { draftAt, type Draft } from "@/components/content/draft";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import type { AttributeQuery } from "@/protocol/content/queries";
import type { RequestItemOf } from "@/protocol/content/request-items";
import { valueTypes, type ValueHints, type ValueType } from "@/protocol/content/value-types";
import type { Answer, Offer } from "./answer";

export type AttributeQuestion = RequestItemOf<
  "ReadAttributeRequestItem" | "ProposeAttributeRequestItem"
>;

/** What a query prescribes for a new Attribute. */
export interface Blueprint {
  type: ValueType;
  /** The Attribute without its value. An empty owner stands for the one who answers. */
  attribute: Draft;
  /** The fields of the value that the person does not get to choose. */
  fixed: Draft;
  hints?: ValueHints;
}

/** Undefined where only an existing Attribute can answer. */
export function blueprintOf(query: AttributeQuery): Blueprint | undefined {
  if (query["@type"] === "ThirdPartyRelationshipAttributeQuery") return undefined;
  if (query["@type"] === "RelationshipAttributeQuery") {
    const { valueType, title, description, confidentiality, valueHints } =
      query.attributeCreationHints;
    return {
      type: valueType,
      attribute: {
        "@type": "RelationshipAttribute",
        owner: query.owner,
        key: query.key,
        confidentiality,
      },
      fixed: valueType === "Consent" ? { consent: description ?? title } : { title, description },
      hints: valueHints,
    };
  }
  const asked = query["@type"] === "IQLQuery" ? query.attributeCreationHints : query;
  if (asked && valueTypes[asked.valueType].isIssued) return undefined;
  // A query's tags are alternatives, such as work or home, so one of them is enough.
  const tags = asked?.tags?.length ? { tags: asked.tags.slice(0, 1) } : {};
  return (
    asked && {
      type: asked.valueType,
      attribute: { "@type": "IdentityAttribute", owner: "", ...tags },
      fixed: {},
    }
  );
}

/** The ways to answer, in the order in which they are shown. */
export function sourcesOf(item: AttributeQuestion, offers: readonly Offer[]): string[] {
  const stored = [...("attribute" in item ? ["proposed"] : []), ...offers.map(({ id }) => id)];
  return [
    ...stored,
    ...(blueprintOf(item.query) ? ["new"] : []),
    // With nothing to choose from, an optional item is declined by leaving it empty.
    ...(stored.length > 0 && !item.mustBeAccepted ? ["none"] : []),
  ];
}

/** Nothing optional is shared unless the person chooses to. */
export function sourceOf(
  item: AttributeQuestion,
  answer: Answer,
  offers: readonly Offer[],
): string {
  const sources = sourcesOf(item, offers);
  if (answer.source !== undefined && sources.includes(answer.source)) return answer.source;
  // An offer may turn up while the person types, and must not replace what they typed.
  if (answer.value !== undefined) return "new";
  if (sources.includes("none")) return "none";
  // The newest name is usually the one that is meant. The newest file is usually another document.
  const [first = "none"] = sources;
  const offered = offers.find(({ id }) => id === first)?.content.value;
  return offered && fileReferenceIn(offered) && sources.includes("new") ? "new" : first;
}

export function enteredValue(item: AttributeQuestion, answer: Answer): Draft {
  if (answer.value !== undefined) return draftAt(answer.value);
  if ("attribute" in item) return { ...item.attribute.value };
  const preset = item.mustBeAccepted ? blueprintOf(item.query)?.hints?.defaultValue : undefined;
  return preset === undefined ? {} : { value: preset };
}

/** A consent that is kept as an Attribute is ticked, not typed. */
export function isStoredConsent({ query }: AttributeQuestion): boolean {
  return blueprintOf(query)?.type === "Consent";
}
