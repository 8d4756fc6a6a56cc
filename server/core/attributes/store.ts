import type { Attribute } from "@/server/content/attributes";
import { PairlineError } from "@/server/content/errors";
import { drawId } from "@/server/wire/ids";
import { ruleBroken } from "./errors";
import type { Ledger } from "./ledger";
import { isReceived, presentAttribute, type AttributeKind, type AttributeRow } from "./present";
import { assertStorable, fingerprintOf, storedForm } from "./stored-form";

export interface Origin {
  /** Given if the peer chose it. */
  id?: string;
  /** Given for a RelationshipAttribute that the peer forwards from another Relationship. */
  initialAttributePeer?: string;
}

function kindFor({ self, peer }: Ledger, content: Attribute, thirdParty?: string): AttributeKind {
  const { owner } = content;
  if (content["@type"] === "IdentityAttribute") {
    if (owner === self) return "OwnIdentityAttribute";
    if (owner === peer) return "PeerIdentityAttribute";
  } else if (thirdParty === undefined) {
    if (owner === self) return "OwnRelationshipAttribute";
    if (owner === peer) return "PeerRelationshipAttribute";
  } else if (thirdParty !== self && (owner === peer || owner === thirdParty)) {
    return "ThirdPartyRelationshipAttribute";
  }
  throw ruleBroken("wrongOwnerOfAttribute", "The Attribute's owner is not a party to it.", "owner");
}

function newRow(ledger: Ledger, attribute: Attribute, origin: Origin): AttributeRow {
  const content = storedForm(attribute);
  assertStorable(content, ledger.tagCollection);
  const kind = kindFor(ledger, content, origin.initialAttributePeer);
  const isOursAlone = kind === "OwnIdentityAttribute";
  const relational = content["@type"] === "RelationshipAttribute" ? content : undefined;
  return {
    identityId: ledger.scope.identity.id,
    id: origin.id ?? drawId("ATT"),
    kind,
    createdAt: ledger.scope.now(),
    content: JSON.stringify(content),
    owner: content.owner,
    valueType: content.value["@type"],
    fingerprint: fingerprintOf(content),
    key: relational?.key ?? null,
    confidentiality: relational?.confidentiality ?? null,
    isTechnical: relational?.isTechnical ?? null,
    peer: isOursAlone ? null : ledger.peer,
    sourceReference: isOursAlone ? null : ledger.reference,
    initialAttributePeer: (relational && origin.initialAttributePeer) ?? null,
    succeeds: null,
    succeededBy: null,
    lineage: null,
    deletionStatus: null,
    deletionDate: null,
    numberOfForwards: 0,
  };
}

/** Stores a new Attribute, whose kind follows from its owner. One that we hold is held on to. */
export function storeAttribute(
  ledger: Ledger,
  content: Attribute,
  origin: Origin = {},
): AttributeRow {
  const row = newRow(ledger, content, origin);
  const held = ledger.get(row.id);
  if (!held) {
    ledger.add(row);
    ledger.emit("consumption.attributeCreated", row);
    return row;
  }

  const fields = ["kind", "owner", "key", "fingerprint"] as const;
  if (!isReceived(held) || fields.some((field) => held[field] !== row[field])) {
    throw new PairlineError(
      "error.pairline.attributes.idInUse",
      `${row.id} is the id of another Attribute.`,
    );
  }
  if (held.peer === ledger.peer && held.deletionStatus) {
    ledger.change(held, { deletionStatus: null, deletionDate: null });
  }
  return held;
}

/** Stores the next version of an Attribute. `id` is given if the peer made that version. */
export function storeSuccessor(
  ledger: Ledger,
  predecessor: AttributeRow,
  content: Attribute,
  id?: string,
): AttributeRow {
  assertSucceedable(predecessor, content);
  if (id && ledger.get(id)) throw ruleBroken("successorMustNotYetExist", `${id} exists already.`);

  const initialAttributePeer = predecessor.initialAttributePeer ?? undefined;
  const lineage = predecessor.lineage ?? predecessor.id;
  const successor = {
    ...newRow(ledger, content, { id, initialAttributePeer }),
    succeeds: predecessor.id,
    lineage,
  };
  ledger.add(successor);
  ledger.change(predecessor, { succeededBy: successor.id, lineage });
  ledger.emit("consumption.attributeSucceeded", successor, {
    predecessor: presentAttribute(predecessor),
    successor: presentAttribute(successor),
  });
  return successor;
}

function assertSucceedable(predecessor: AttributeRow, content: Attribute): void {
  const { succeededBy, deletionStatus } = predecessor;
  if (succeededBy) {
    const message = `Only the newest version can be succeeded, and ${succeededBy} is newer.`;
    throw ruleBroken("cannotSucceedAttributesWithASuccessor", message);
  }
  if (deletionStatus === "DeletedByRecipient" || deletionStatus === "DeletedByEmitter") {
    const message = "The other side has deleted this Attribute.";
    throw ruleBroken("cannotSucceedSharedAttributesDeletedByPeer", message);
  }

  const key = "key" in content ? content.key : null;
  const constants = [
    ["Owner", "owner", content.owner === predecessor.owner],
    ["ContentType", "kind", (key === null) === (predecessor.key === null)],
    [
      "ValueType",
      `value type ${predecessor.valueType}`,
      content.value["@type"] === predecessor.valueType,
    ],
    ["Key", "key", key === predecessor.key],
  ] as const;
  for (const [name, description, isKept] of constants) {
    if (!isKept)
      throw ruleBroken(`successionMustNotChange${name}`, `A successor keeps the ${description}.`);
  }
}
