import { identityAttributeSchema, type Attribute } from "@/protocol/content/attributes";
import { findForbiddenCharacters, FORBIDDEN_CHARACTERS } from "@/protocol/content/characters";
import { PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { INVALID_TAGS, tagProblem, type TagCollection } from "@/protocol/content/tags";
import { tolerant } from "@/protocol/content/tolerant";
import type { AttributeValue } from "@/protocol/content/value-types";
import { toBase64Url, toUtf8 } from "@/protocol/crypto/encoding";
import { blake2b } from "@/protocol/crypto/primitives";

const FINGERPRINT_BYTES = 16;

function trimmed(value: AttributeValue): object {
  const fields = Object.entries<unknown>(value);
  return Object.fromEntries(
    fields.map(([name, field]) => [name, typeof field === "string" ? field.trim() : field]),
  );
}

/** An IdentityAttribute's strings are stored trimmed, and must still be valid then. */
export function storedForm(attribute: Attribute): Attribute {
  if (attribute["@type"] !== "IdentityAttribute") return attribute;
  return parse(tolerant(identityAttributeSchema), {
    ...attribute,
    value: trimmed(attribute.value),
  });
}

/** JSON that is the same for equal content, whatever its order of keys and form of Unicode. */
export function canonicalJson(content: object): string {
  const sorted = (_key: string, field: unknown) =>
    typeof field === "object" && field !== null && !Array.isArray(field)
      ? Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)))
      : field;
  return JSON.stringify(content, sorted).normalize();
}

/** Equal for Attributes with equal values. */
export function fingerprintOf({ "@type": type, value }: Attribute): string {
  const compared = type === "IdentityAttribute" ? trimmed(value) : value;
  return toBase64Url(blake2b(toUtf8(canonicalJson(compared)), FINGERPRINT_BYTES));
}

export function assertValidTags(
  valueType: string,
  tags: string[] = [],
  collection?: TagCollection,
): void {
  for (const [index, tag] of tags.entries()) {
    const problem = tagProblem(tag, valueType, collection);
    if (problem) throw new PairlineError(INVALID_TAGS, problem, { path: ["tags", index] });
  }
}

/** The rules for characters and tags hold for every Attribute, a peer's too. */
export function assertStorable(attribute: Attribute, collection?: TagCollection): void {
  const [forbidden] = findForbiddenCharacters(attribute.value);
  if (forbidden) {
    const path = ["value", forbidden.field];
    throw new PairlineError(FORBIDDEN_CHARACTERS, forbidden.problem, { path });
  }
  if ("tags" in attribute) assertValidTags(attribute.value["@type"], attribute.tags, collection);
}
