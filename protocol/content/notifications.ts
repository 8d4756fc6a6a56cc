import { z } from "zod";
import { idSchema, itemsOf, typed } from "./primitives";
import { successionFields } from "./responses";

const deletion = { attributeId: idSchema("ATT") };

const notificationItemSchema = z.discriminatedUnion("@type", [
  typed("PeerAttributeSucceededNotificationItem", successionFields),
  typed("OwnAttributeDeletedByOwnerNotificationItem", deletion),
  typed("ForwardedAttributeDeletedByPeerNotificationItem", deletion),
  typed("PeerRelationshipAttributeDeletedByPeerNotificationItem", deletion),
]);

export const notificationSchema = typed("Notification", {
  id: idSchema("NOT"),
  items: itemsOf(notificationItemSchema),
});

export type NotificationItem = z.output<typeof notificationItemSchema>;
export type Notification = z.output<typeof notificationSchema>;
