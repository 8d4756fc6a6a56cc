import type { Attribute, IdentityAttribute } from "@/protocol/content/attributes";
import { PairlineError } from "@/protocol/content/errors";
import { generateId } from "@/protocol/crypto/ids";
import { ruleBroken } from "./errors";
import type { UnitOfWork } from "./unit-of-work";
import {
  isReceived,
  presentAttribute,
  type AttributeKind,
  type AttributeRow,
} from "./local-attribute";
import { assertStorable, fingerprintOf, storedForm } from "./stored-form";

export interface Origin {
  /** Given if the peer chose it. */
  id?: string;
  /** Given for a RelationshipAttribute that the peer forwards from another Relationship. */
  initialAttributePeer?: string;
}

function kindFor(
  { self, peer }: UnitOfWork,
  content: Attribute,
  thirdParty?: string,
): AttributeKind {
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

function newRow(unit: UnitOfWork, attribute: Attribute, origin: Origin): AttributeRow {
  const content = storedForm(attribute);
  assertStorable(content, unit.tagCollection);
  const kind = kindFor(unit, content, origin.initialAttributePeer);
  const isOursAlone = kind === "OwnIdentityAttribute";
  const relational = content["@type"] === "RelationshipAttribute" ? content : undefined;
  return {
    identityId: unit.scope.identity.id,
    id: origin.id ?? generateId("ATT"),
    kind,
    createdAt: unit.scope.now(),
    content: JSON.stringify(content),
    owner: content.owner,
    valueType: content.value["@type"],
    fingerprint: fingerprintOf(content),
    key: relational?.key ?? null,
    confidentiality: relational?.confidentiality ?? null,
    isTechnical: relational?.isTechnical ?? null,
    peer: isOursAlone ? null : unit.peer,
    sourceReference: isOursAlone ? null : unit.reference,
    initialAttributePeer: (relational && origin.initialAttributePeer) ?? null,
    succeeds: null,
    succeededBy: null,
    lineage: null,
    deletionStatus: null,
    deletionDate: null,
    numberOfForwards: 0,
  };
}

export function findOwnWithValue(
  unit: UnitOfWork,
  attribute: IdentityAttribute,
): AttributeRow | undefined {
  const fingerprint = fingerprintOf(attribute);
  return unit.findCurrent(
    (row) => row.kind === "OwnIdentityAttribute" && row.fingerprint === fingerprint,
  );
}

/** Stores a new Attribute, whose kind follows from its owner. One that we hold is held on to. */
export function storeAttribute(
  unit: UnitOfWork,
  content: Attribute,
  origin: Origin = {},
): AttributeRow {
  const row = newRow(unit, content, origin);
  const held = unit.get(row.id);
  if (!held) {
    unit.add(row);
    unit.emit("consumption.attributeCreated", row);
    return row;
  }

  const fields = ["kind", "owner", "key", "fingerprint"] as const;
  if (!isReceived(held) || fields.some((field) => held[field] !== row[field])) {
    throw new PairlineError(
      "error.pairline.attributes.idInUse",
      `${row.id} is the id of another Attribute.`,
    );
  }
  if (held.peer === unit.peer && held.deletionStatus) {
    unit.change(held, { deletionStatus: null, deletionDate: null });
  }
  return held;
}

/** Stores the next version of an Attribute. `id` is given if the peer made that version. */
export function storeSuccessor(
  unit: UnitOfWork,
  predecessor: AttributeRow,
  content: Attribute,
  id?: string,
): AttributeRow {
  assertSucceedable(predecessor, content);
  if (id && unit.get(id)) throw ruleBroken("successorMustNotYetExist", `${id} exists already.`);

  const initialAttributePeer = predecessor.initialAttributePeer ?? undefined;
  const lineage = predecessor.lineage ?? predecessor.id;
  const successor = {
    ...newRow(unit, content, { id, initialAttributePeer }),
    succeeds: predecessor.id,
    lineage,
  };
  unit.add(successor);
  unit.change(predecessor, { succeededBy: successor.id, lineage });
  unit.emit("consumption.attributeSucceeded", successor, {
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
