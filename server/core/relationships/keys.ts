import type { HandshakeKeys, RelationshipKeys } from "@/protocol/crypto/key-agreement";
import { openCreationResponse, type TemplatorKeys } from "@/protocol/crypto/relationship-response";
import type { ReadContext } from "../context";
import { TransientError } from "../retry";
import type { Channel, RelationshipRow } from "./get";

/** The templator has its keys from the start. The initiator has only its half until acceptance. */
export type StoredKeys = TemplatorKeys | RelationshipKeys | HandshakeKeys;

export function messageKeys({ vault }: ReadContext, row: Channel): RelationshipKeys {
  const keys = vault.open<StoredKeys>(row.sealedKeys);
  if ("send" in keys) return keys;
  throw new TransientError(`The acceptance of the Relationship ${row.id} has not arrived.`);
}

/** The initiator's sealed keys, completed with the templator's half. */
export function completeKeys(
  { vault }: ReadContext,
  row: RelationshipRow,
  creationResponseContent: string,
): string {
  const keys = vault.open<StoredKeys>(row.sealedKeys);
  if ("send" in keys) return row.sealedKeys;
  return vault.seal(openCreationResponse({ id: row.id, creationResponseContent }, keys));
}
