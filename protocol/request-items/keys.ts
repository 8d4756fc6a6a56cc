import type { RelationshipAttribute } from "@/protocol/content/attributes";
import type { FieldPath } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import { isLive } from "@/protocol/attributes/deletion-marks";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { invalidItem, invalidParameters, refusal } from "./processor";

// A Relationship holds at most one live RelationshipAttribute per key, owner and value type.

interface Slot {
  key: string;
  owner: string;
  valueType: string;
}

const VIOLATION = "violatedKeyUniquenessOfRelationshipAttributes";

const slotFor = ({ key, owner, value }: RelationshipAttribute) => ({
  key,
  owner,
  valueType: value["@type"],
});

/** The place that accepting an item would fill. An empty owner stands for `recipient`. */
function slotOf(item: RequestItem, recipient: string): Slot | undefined {
  let slot: Slot | undefined;
  if (item["@type"] === "CreateAttributeRequestItem" && "key" in item.attribute) {
    slot = slotFor(item.attribute);
  } else if ("query" in item && item.query["@type"] === "RelationshipAttributeQuery") {
    const { key, owner, attributeCreationHints } = item.query;
    slot = { key, owner, valueType: attributeCreationHints.valueType };
  }
  return slot && { ...slot, owner: slot.owner || recipient };
}

function occupied(unit: UnitOfWork, slot: Slot | undefined): Localized | undefined {
  if (!slot) return undefined;
  const { key, owner, valueType } = slot;
  const row = unit.findCurrent(
    (row) =>
      row.peer === unit.peer &&
      !row.initialAttributePeer &&
      row.key === key &&
      row.owner === owner &&
      row.valueType === valueType &&
      isLive(row),
  );
  return (
    row &&
    localized(
      `This Relationship has a ${valueType} with this key and owner already; succeed or delete it.`,
      "Dieser Kontakt hat schon eine solche Angabe mit diesem Schlüssel. Ändern oder löschen Sie sie.",
    )
  );
}

export function assertKeyCanBeAsked(unit: UnitOfWork, item: RequestItem): void {
  const problem = occupied(unit, slotOf(item, unit.peer));
  if (problem) throw invalidItem(problem, "query" in item ? "query" : "attribute", "key");
}

export function assertKeyCanBeAccepted(unit: UnitOfWork, item: RequestItem): void {
  const problem = occupied(unit, slotOf(item, unit.self));
  if (problem) throw item.mustBeAccepted ? refusal(VIOLATION, problem) : invalidParameters(problem);
}

/** Two required items for one place would make a Request that nobody can accept. */
export function findKeyClash(items: { item: RequestItem; path: FieldPath }[], peer: string) {
  const taken = new Set<string>();
  for (const { item, path } of items) {
    const slot = item.mustBeAccepted && slotOf(item, peer);
    if (!slot) continue;
    const name = JSON.stringify([slot.key, slot.owner, slot.valueType]);
    if (taken.has(name)) {
      return refusal(
        VIOLATION,
        localized(
          "An earlier required item has the same key, owner and value type.",
          "Ein früherer Pflichteintrag hat denselben Schlüssel, Eigentümer und Typ.",
        ),
        ...path,
      );
    }
    taken.add(name);
  }
  return undefined;
}
