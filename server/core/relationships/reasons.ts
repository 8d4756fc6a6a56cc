import { localized } from "@/protocol/content/locale";
import { inGerman } from "@/protocol/content/status-labels";

// Why a peer cannot be addressed. Messages and Requests give these reasons under different codes.

export const noRelationship = (peer: string) =>
  localized(`There is no Relationship with ${peer}.`, `Zu ${peer} besteht kein Kontakt.`);

export const wrongStatus = (peer: string, status: string, allowed: readonly string[]) =>
  localized(
    `The Relationship with ${peer} is ${status}, but must be ${allowed.join(" or ")}.`,
    `Dieser Kontakt ist ${inGerman(status)}, muss aber ${inGerman(...allowed)} sein.`,
  );

export const peerInDeletion = (peer: string) =>
  localized(`${peer} is deleting their Identity.`, "Die Gegenseite löscht gerade ihre Identität.");

export const peerDeleted = (peer: string) =>
  localized(`${peer} has deleted their Identity.`, "Die Gegenseite hat ihre Identität gelöscht.");

export const earlierRelationshipRemains = localized(
  "The Backbone still holds an earlier Relationship with this peer, who must decompose it first. If both sides have done so already, only the Backbone's operator can remove it.",
  "Auf dem Backbone besteht noch ein früherer Kontakt, den die Gegenseite zuerst löschen muss. Haben das beide Seiten schon getan, kann ihn nur der Betreiber des Backbones entfernen.",
);
