import { z } from "zod";
import { notFound } from "@/server/content/errors";
import { addressSchema, idSchema } from "@/server/content/primitives";
import { ownRow, type Scope } from "../context";
import { callRefused } from "./errors";
import { peerHolds } from "./forwarding";
import { openLedgerAt } from "./open-ledger";
import { isForwardable, presentAttribute, type LocalAttribute } from "./present";

export const attributeIdSchema = z.strictObject({ attributeId: idSchema("ATT") });
export const attributeAndPeerSchema = attributeIdSchema.extend({ peer: addressSchema });

export type AttributeId = z.output<typeof attributeIdSchema>;
export type AttributeAndPeer = z.output<typeof attributeAndPeerSchema>;

export async function getAttribute(
  scope: Scope,
  { attributeId }: AttributeId,
): Promise<LocalAttribute> {
  const row = await scope.db.attribute.findUnique({ where: ownRow(scope, attributeId) });
  if (!row) throw notFound("Attribute", attributeId);
  return presentAttribute(row);
}

/** All versions of an Attribute, newest first. */
export async function getVersions(
  scope: Scope,
  { attributeId }: AttributeId,
): Promise<LocalAttribute[]> {
  const { ledger, row } = await openLedgerAt(scope, attributeId);
  return ledger.versions(row).map(presentAttribute);
}

/** The versions that a peer holds from us, newest first. */
export async function getSharedVersions(
  scope: Scope,
  {
    attributeId,
    peer,
    onlyLatestVersions = true,
  }: AttributeAndPeer & { onlyLatestVersions?: boolean },
): Promise<LocalAttribute[]> {
  const { ledger, row } = await openLedgerAt(scope, attributeId, { peer });
  if (!isForwardable(row)) {
    throw callRefused("isNotOwnIdentityAttribute", `A ${row.kind} is never shared with others.`);
  }
  const held = ledger.versions(row).filter((version) => peerHolds(ledger, version));
  return held.slice(0, onlyLatestVersions ? 1 : undefined).map(presentAttribute);
}
