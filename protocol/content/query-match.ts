import type { Attribute, RelationshipAttribute } from "./attributes";
import type { AttributeQuery, RelationshipAttributeQuery, ThirdPartyQuery } from "./queries";

export interface Parties {
  /** Who asks. */
  sender: string;
  /** Who answers; "" while that is not known. */
  recipient: string;
  /** The other side of the Relationship that a forwarded RelationshipAttribute comes from. */
  thirdParty?: string | null;
}

/** Why an Attribute does not answer a query, if it does not. */
export function queryMismatch(
  query: AttributeQuery,
  attribute: Attribute,
  parties: Parties,
): string | undefined {
  if (query["@type"] === "IdentityAttributeQuery" || query["@type"] === "IQLQuery") {
    if (attribute["@type"] !== "IdentityAttribute")
      return "The query asks for an IdentityAttribute.";
    if (attribute.owner !== parties.recipient)
      return "The Attribute must be owned by the one who is asked.";
    // Official peers do not apply an IQL expression to their answer, so it cannot be held to it.
    if (query["@type"] === "IQLQuery") return undefined;

    const { valueType, tags = [] } = query;
    const hasTag =
      tags.length === 0 || tags.some((tag) => attribute.tags?.some((own) => isSame(own, tag)));
    return (
      typeMismatch(valueType, attribute) ??
      (hasTag ? undefined : `The Attribute needs one of the tags ${tags.join(", ")}.`)
    );
  }

  if (attribute["@type"] !== "RelationshipAttribute")
    return "The query asks for a RelationshipAttribute.";
  if (!isSame(attribute.key, query.key)) return "The Attribute's key must be the one in the query.";
  return query["@type"] === "RelationshipAttributeQuery"
    ? relationshipMismatch(query, attribute, parties)
    : thirdPartyMismatch(query, attribute, parties);
}

/** Our users' text is normalised and a peer's is not, so the two are compared in one form. */
const isSame = (a = "", b = "") => a.normalize() === b.normalize();

function typeMismatch(asked: string, { value }: Attribute): string | undefined {
  return value["@type"] === asked
    ? undefined
    : `The query asks for ${asked}, not for ${value["@type"]}.`;
}

function relationshipMismatch(
  { owner, attributeCreationHints: hints }: RelationshipAttributeQuery,
  attribute: RelationshipAttribute,
  { recipient, thirdParty }: Parties,
): string | undefined {
  if (thirdParty) return "The query asks for a new Attribute, not for one of another Relationship.";
  if (attribute.owner !== (owner || recipient))
    return "The Attribute's owner must be the one in the query.";
  if (attribute.confidentiality !== hints.confidentiality) {
    return `The Attribute's confidentiality must be ${hints.confidentiality}.`;
  }
  const { value } = attribute;
  const isDescribedAlike =
    value["@type"] === "Consent" ||
    (isSame(value.title, hints.title) && isSame(value.description, hints.description));
  return (
    typeMismatch(hints.valueType, attribute) ??
    (isDescribedAlike ? undefined : "The value's title and description must be those in the query.")
  );
}

function thirdPartyMismatch(
  query: ThirdPartyQuery,
  { owner, confidentiality }: RelationshipAttribute,
  { sender, recipient, thirdParty }: Parties,
): string | undefined {
  const isListed = query.thirdParty.some((listed) => listed === "" || listed === thirdParty);
  if (!thirdParty || thirdParty === sender || !isListed) {
    return "The Attribute must come from a Relationship with one of the query's third parties.";
  }
  if (confidentiality === "private") return "A private RelationshipAttribute is never shared.";
  const owners = { recipient: [recipient], thirdParty: [thirdParty], "": [recipient, thirdParty] };
  return owners[query.owner].includes(owner)
    ? undefined
    : "The Attribute's owner must be the one in the query.";
}
