import type { Attribute, IdentityAttribute } from "@/protocol/content/attributes";
import { localized } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import type { ResponseItemOf } from "@/protocol/content/responses";
import { tagsSchema } from "@/protocol/content/tags";
import { atField } from "@/protocol/attributes/errors";
import { forward, versionAtPeer } from "@/protocol/attributes/forwarding";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { contentOf, type AttributeRow } from "@/protocol/attributes/local-attribute";
import { findOwnWithValue, storeAttribute, storeSuccessor } from "@/protocol/attributes/store";
import { ACCEPTED, queryMismatchError, refusal } from "./processor";

// The recipient's side of Read, Propose and Create: finding or making the Attribute, and giving it.

export const SHORT_ANSWERS = [
  "AttributeAlreadySharedAcceptResponseItem",
  "AttributeSuccessionAcceptResponseItem",
] as const;

/** The answers for a peer who holds a version of the Attribute already. */
export type ShortAnswerType = (typeof SHORT_ANSWERS)[number];
export type ShortAnswer = ResponseItemOf<ShortAnswerType>;

export const ownedBy = (recipient: string, attribute: Attribute): Attribute => ({
  ...attribute,
  owner: attribute.owner || recipient,
});

export const alreadyShared = (attributeId: string) =>
  ({ "@type": "AttributeAlreadySharedAcceptResponseItem", ...ACCEPTED, attributeId }) as const;

/** Stores a new Attribute, unless we have an IdentityAttribute with its value. */
export function obtain(unit: UnitOfWork, attribute: Attribute): AttributeRow {
  if (attribute["@type"] === "IdentityAttribute") {
    const equal = findOwnWithValue(unit, attribute);
    if (equal) return withTags(unit, equal, attribute.tags);
  }
  return storeAttribute(unit, attribute);
}

/** An own IdentityAttribute itself if it has all the tags, and otherwise a successor that has. */
export function withTags(unit: UnitOfWork, row: AttributeRow, tags: string[] = []): AttributeRow {
  const content = contentOf(row) as IdentityAttribute;
  const { tags: own = [] } = content;
  const merged = [...new Set([...own, ...tags])];
  if (merged.length === own.length) return row;
  atField(["tags"], () => parse(tagsSchema, merged));
  return storeSuccessor(unit, row, { ...content, tags: merged });
}

/** Gives an Attribute to the peer. If they hold a version of it, that decides the answer. */
export function give(unit: UnitOfWork, row: AttributeRow): ShortAnswer | undefined {
  // The peer of its own Relationship has it without a forwarding.
  if (row.peer === unit.peer) return undefined;

  const atPeer = versionAtPeer(unit, row);
  if (atPeer?.age === "newer")
    throw queryMismatchError(
      localized(
        `The peer holds the newer version ${atPeer.held.id}.`,
        "Die Gegenseite hat schon eine neuere Fassung.",
      ),
    );
  forward(unit, row);
  if (!atPeer) return undefined;
  if (atPeer.age === "same") return alreadyShared(row.id);
  return {
    "@type": "AttributeSuccessionAcceptResponseItem",
    ...ACCEPTED,
    predecessorId: atPeer.held.id,
    successorId: row.id,
    successorContent: contentOf(row),
  };
}

export function assertRelationshipEstablished(unit: UnitOfWork, row: AttributeRow): void {
  if (!row.peer || unit.established.has(row.peer)) return;
  throw refusal(
    "cannotShareRelationshipAttributeOfPendingRelationship",
    localized(
      "The Attribute's Relationship has to be accepted before it can be shared.",
      "Diese Angabe lässt sich erst weitergeben, wenn ihr Kontakt angenommen ist.",
    ),
  );
}
