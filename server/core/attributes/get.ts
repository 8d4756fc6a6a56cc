import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { addressSchema, idSchema } from "@/protocol/content/primitives";
import { ownRow, type ReadContext } from "../context";
import { callRefused } from "@/protocol/attributes/errors";
import { peerHolds } from "@/protocol/attributes/forwarding";
import { openUnitOfWorkAt } from "./open-unit-of-work";
import {
  isForwardable,
  presentAttribute,
  type LocalAttribute,
} from "@/protocol/attributes/local-attribute";

export const attributeIdSchema = z.strictObject({ attributeId: idSchema("ATT") });
export const attributeAndPeerSchema = attributeIdSchema.extend({ peer: addressSchema });

export type AttributeId = z.output<typeof attributeIdSchema>;
export type AttributeAndPeer = z.output<typeof attributeAndPeerSchema>;

export async function getAttribute(
  scope: ReadContext,
  { attributeId }: AttributeId,
): Promise<LocalAttribute> {
  const row = await scope.db.attribute.findUnique({ where: ownRow(scope, attributeId) });
  if (!row) throw notFound("Attribute", attributeId);
  return presentAttribute(row);
}

/** All versions of an Attribute, newest first. */
export async function getVersions(
  scope: ReadContext,
  { attributeId }: AttributeId,
): Promise<LocalAttribute[]> {
  const { unit, row } = await openUnitOfWorkAt(scope, attributeId);
  return unit.versions(row).map(presentAttribute);
}

/** The versions that a peer holds from us, newest first. */
export async function getSharedVersions(
  scope: ReadContext,
  {
    attributeId,
    peer,
    onlyLatestVersions = true,
  }: AttributeAndPeer & { onlyLatestVersions?: boolean },
): Promise<LocalAttribute[]> {
  const { unit, row } = await openUnitOfWorkAt(scope, attributeId, { peer });
  if (!isForwardable(row)) {
    throw callRefused("isNotOwnIdentityAttribute", `A ${row.kind} is never shared with others.`);
  }
  const held = unit.versions(row).filter((version) => peerHolds(unit, version));
  return held.slice(0, onlyLatestVersions ? 1 : undefined).map(presentAttribute);
}
