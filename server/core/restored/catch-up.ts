import { BackboneError } from "@/protocol/backbone-client/errors";
import type { Prisma } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { inBatches } from "../attributes/batches";
import { transact, type Context } from "../context";
import type { Handler } from "../sync/handler";
import { findOnBackbone } from "./end-job";
import { eraseRelationship } from "./erase-again";
import { isDecomposedBy } from "./lost";

/** The inbox entry that asks for a catch-up. Its id is the time from which events may be missing. */
export const RESTORED = "pairline.Restored";

const CLOCK_SKEW_MS = 5 * 60_000;

type Entry = Prisma.SyncItemCreateManyInput;

export function catchUpEntry(identityId: number, since: Date): Entry {
  return { identityId, type: RESTORED, payload: JSON.stringify({ id: since.toISOString() }) };
}

export function relationshipEntry(identityId: number, relationshipId: string): Entry {
  return {
    identityId,
    type: "RelationshipStatusChanged",
    payload: JSON.stringify({ relationshipId }),
  };
}

/**
 * The Backbone does not offer an event twice, so what arrived between a backup and its restore is
 * looked up instead, and put into the inbox as if it had. There it is retried like any other event.
 */
export const catchUp: Handler = {
  about: "Event",
  idField: "id",
  async prepare(ctx, since) {
    const identityId = ctx.identity.id;
    const relationshipIds = [
      ...(await changedRelationships(ctx)),
      ...(await newRelationships(ctx)),
    ];
    const messageIds = await messagesSince(ctx, Date.parse(since) - CLOCK_SKEW_MS);
    const entries = [
      ...relationshipIds.map((id) => relationshipEntry(identityId, id)),
      ...messageIds.map((id) => ({
        identityId,
        type: "MessageReceived",
        payload: JSON.stringify({ id }),
      })),
    ];
    return { apply: (step) => step.db.insert("SyncItem", entries) };
  },
};

/** The known Relationships that have changed. One that we have decomposed since is erased again. */
async function changedRelationships(ctx: Context): Promise<string[]> {
  const { db, identity, backbone } = ctx;
  const live = { identityId: identity.id, status: { notIn: ["Rejected", "Revoked"] } };
  const ids = await db.relationship.findMany({ where: live, select: { id: true } });
  const changed = [];

  for (const batch of inBatches(ids.map(({ id }) => id))) {
    const rows = await db.relationship.findMany({
      where: { identityId: identity.id, id: { in: batch } },
      select: { id: true, auditLog: true },
    });
    const states = await backbone.getRelationships(batch).catch(orNoneIfRefused);
    for (const { id, auditLog } of rows) {
      const state = states.find((each) => each.id === id) ?? (await findOnBackbone(ctx, id));
      if (!state || isDecomposedBy(identity.address, state))
        await transact(ctx, (step) => eraseRelationship(step, id));
      else if (state.auditLog.length !== fromJson<unknown[]>(auditLog).length) changed.push(id);
    }
  }
  return changed;
}

/** The Relationships that the backup lacks. Only Pairline's own Backbone can list them. */
async function newRelationships(ctx: Context): Promise<string[]> {
  const unknown = [];
  for (const batch of inBatches(await ctx.backbone.listRelationshipIds().catch(orNoneIfRefused))) {
    const known = await ctx.db.relationship.findMany({
      where: { identityId: ctx.identity.id, id: { in: batch } },
      select: { id: true },
    });
    unknown.push(...batch.filter((id) => !known.some((row) => row.id === id)));
  }
  return unknown;
}

/** Oldest first. Those that the backup holds already change nothing when they are applied again. */
async function messagesSince({ identity, backbone }: Context, since: number): Promise<string[]> {
  const ids = [];
  for await (const { id, createdAt, createdBy } of backbone.messagesNewestFirst()) {
    if (Date.parse(createdAt) < since) break;
    if (createdBy !== identity.address) ids.push(id);
  }
  return ids.reverse();
}

function orNoneIfRefused(error: unknown): never[] {
  if (error instanceof BackboneError && error.outcome === "refused") return [];
  throw error;
}
