import type { HandshakeKeys, RelationshipKeys } from "@/server/wire/key-agreement";
import { openCreationResponse, type TemplatorKeys } from "@/server/wire/relationship-response";
import type { Scope } from "../context";
import { NotYet } from "../not-yet";
import type { RelationshipRow } from "./get";

/** The templator has its keys from the start. The initiator has only its half until acceptance. */
export type StoredKeys = TemplatorKeys | RelationshipKeys | HandshakeKeys;

export function messageKeys({ vault }: Scope, row: RelationshipRow): RelationshipKeys {
  const keys = vault.open<StoredKeys>(row.sealedKeys);
  if ("send" in keys) return keys;
  throw new NotYet(`The acceptance of the Relationship ${row.id} has not arrived.`);
}

/** The initiator's sealed keys, completed with the templator's half. */
export function completeKeys(
  { vault }: Scope,
  row: RelationshipRow,
  creationResponseContent: string,
): string {
  const keys = vault.open<StoredKeys>(row.sealedKeys);
  if ("send" in keys) return row.sealedKeys;
  return vault.seal(openCreationResponse({ id: row.id, creationResponseContent }, keys));
}
