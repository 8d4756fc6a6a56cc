import { z } from "zod";
import type { Attribute } from "@/protocol/content/attributes";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { NotificationItem } from "@/protocol/content/notifications";
import { tagsSchema } from "@/protocol/content/tags";
import { attributeValueSchema } from "@/protocol/content/values";
import { generateId } from "@/protocol/crypto/ids";
import { transact, type Context } from "../context";
import { assertReachable, queueNotification } from "../notifications/send";
import { deliverQueued } from "../outbox/deliver";
import { atField, callRefused, ruleBroken } from "@/protocol/attributes/errors";
import { forward, versionAtPeer } from "@/protocol/attributes/forwarding";
import { attributeIdSchema, getAttribute, type AttributeAndPeer } from "./get";
import { openUnitOfWorkAt } from "./open-unit-of-work";
import {
  contentOf,
  isReceived,
  presentAttribute,
  type AttributeRow,
  type Succession,
} from "@/protocol/attributes/local-attribute";
import { storeSuccessor } from "@/protocol/attributes/store";
import { canonicalJson } from "@/protocol/attributes/stored-form";
import { tagCollectionFor } from "@/protocol/request-items/party";

export const succeedAttributeSchema = attributeIdSchema.extend({
  successorContent: z.strictObject({ value: attributeValueSchema, tags: tagsSchema.optional() }),
});

export type SucceedAttributeInput = z.output<typeof succeedAttributeSchema>;

/** Makes a new version of an own Attribute. The peer of a RelationshipAttribute is told at once. */
export async function succeedAttribute(
  ctx: Context,
  input: SucceedAttributeInput,
): Promise<Succession> {
  const { peer = "" } = await getAttribute(ctx, input);
  const tagCollection = await tagCollectionFor(ctx, input.successorContent.tags);
  const notificationId = generateId("NOT");

  const succession = await transact(ctx, async (step) => {
    const occasion = { peer, reference: notificationId, tagCollection };
    const { unit, row } = await openUnitOfWorkAt(step, input.attributeId, occasion);
    const content = nextContent(row, input.successorContent);
    const successor = atField(["successorContent"], () => storeSuccessor(unit, row, content));
    if (canonicalJson(contentOf(successor)) === canonicalJson(contentOf(row))) {
      throw ruleBroken(
        "successionMustChangeContent",
        localized("Nothing would change.", "Es würde sich nichts ändern."),
        "successorContent",
      );
    }
    await unit.commit(step);
    if (!peer) return present(row, successor);

    await assertReachable(step, peer);
    await queueNotification(step, peer, [successionNotice(row, successor)], notificationId);
    return present(row, successor, notificationId);
  });
  if (peer) await deliverQueued(ctx, peer);
  return succession;
}

/** Gives a newer version of an own IdentityAttribute to a peer who holds an older one. */
export async function notifyPeerAboutSuccession(
  ctx: Context,
  { attributeId, peer }: AttributeAndPeer,
): Promise<Succession> {
  const succession = await transact(ctx, async (step) => {
    const { unit, row } = await openUnitOfWorkAt(step, attributeId, {
      peer,
      reference: generateId("NOT"),
    });
    if (row.kind !== "OwnIdentityAttribute") {
      throw callRefused("isNotOwnIdentityAttribute", `${row.id} is not an own IdentityAttribute.`);
    }
    const atPeer = versionAtPeer(unit, row);
    if (atPeer?.age !== "older") {
      const [code, message] = reasonsNotToNotify[atPeer?.age ?? "none"];
      throw callRefused(code, message, "peer");
    }

    await assertReachable(step, peer);
    forward(unit, row);
    await unit.commit(step);
    await queueNotification(step, peer, [successionNotice(atPeer.held, row)], unit.reference);
    return present(atPeer.held, row, unit.reference);
  });
  await deliverQueued(ctx, peer);
  return succession;
}

const reasonsNotToNotify = {
  none: [
    "peerHasNoPreviousVersionOfAttribute",
    localized(
      "The peer holds no version; share the Attribute by a Request.",
      "Dieser Kontakt hat keine Fassung der Angabe. Teilen Sie sie mit einer Anfrage.",
    ),
  ],
  same: [
    "ownIdentityAttributeHasAlreadyBeenSharedWithPeer",
    localized("The peer holds this version already.", "Dieser Kontakt hat diese Fassung schon."),
  ],
  newer: [
    "successorOfOwnIdentityAttributeHasAlreadyBeenSharedWithPeer",
    localized("The peer holds a newer version.", "Dieser Kontakt hat schon eine neuere Fassung."),
  ],
} as const;

/** A value of the wrong type is refused when the successor is stored. */
function nextContent(
  row: AttributeRow,
  { value, tags }: SucceedAttributeInput["successorContent"],
): Attribute {
  const content = contentOf(row);
  if (isReceived(row)) {
    throw callRefused(
      `isNotOwn${content["@type"]}`,
      "Only an Attribute's owner can make a new version of it.",
    );
  }
  if (tags && content["@type"] === "RelationshipAttribute") {
    throw invalidValue(["successorContent", "tags"], "A RelationshipAttribute has no tags.");
  }
  return { ...content, value, tags } as Attribute;
}

function successionNotice(predecessor: AttributeRow, successor: AttributeRow): NotificationItem {
  return {
    "@type": "PeerAttributeSucceededNotificationItem",
    predecessorId: predecessor.id,
    successorId: successor.id,
    successorContent: contentOf(successor),
  };
}

function present(
  predecessor: AttributeRow,
  successor: AttributeRow,
  notificationId?: string,
): Succession {
  return {
    predecessor: presentAttribute(predecessor),
    successor: presentAttribute(successor),
    notificationId,
  };
}
