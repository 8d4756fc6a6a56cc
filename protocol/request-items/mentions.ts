import type { Attribute } from "@/protocol/content/attributes";
import type { AttributeQuery } from "@/protocol/content/queries";

// Items, their parameters and their answers name Attributes by the same few fields. These functions
// gather them, so that one UnitOfWork can be opened for a whole Request.

export interface Mentioning {
  "@type"?: string;
  accept?: boolean;
  attributeId?: string;
  existingAttributeId?: string;
  predecessorId?: string;
  successorId?: string;
  attribute?: Attribute;
  newAttribute?: Attribute;
  query?: AttributeQuery;
  tags?: string[];
}

export function idsIn(parts: Mentioning[]): string[] {
  return parts
    .flatMap((part) => [
      part.attributeId,
      part.existingAttributeId,
      part.predecessorId,
      part.successorId,
    ])
    .filter((id) => id !== undefined);
}

export function attributesIn(parts: Mentioning[]): Attribute[] {
  return parts.flatMap((part) => part.attribute ?? part.newAttribute ?? []);
}

export function keysIn(parts: Mentioning[]): string[] {
  const holders = [...attributesIn(parts), ...parts.flatMap((part) => part.query ?? [])];
  return holders.flatMap((holder) => ("key" in holder ? holder.key : []));
}

export function tagsIn(parts: Mentioning[]): string[] {
  const queries = parts.flatMap(({ query }) => query ?? []);
  const hints = queries.flatMap(
    (query) => (query["@type"] === "IQLQuery" && query.attributeCreationHints) || [],
  );
  const holders = [...parts, ...attributesIn(parts), ...queries, ...hints];
  return holders.flatMap((holder) => ("tags" in holder && holder.tags) || []);
}
