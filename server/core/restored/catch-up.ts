import { PairlineError } from "@/protocol/content/errors";
import type { BackboneMessage, BackboneRelationship } from "@/protocol/backbone-client/responses";
import { inBatches } from "../attributes/batches";
import type { Context, Step } from "../context";
import { auditLog } from "../relationships/get";
import { setAside } from "../set-aside";
import type { Handler, PreparedEvent } from "../sync/handler";

/** The inbox entry that a restore leaves. Its id is the time of the backup's last sync. */
export const RESTORED = "pairline.Restored";

const CLOCK_SKEW_MS = 5 * 60_000;

/**
 * The Backbone does not offer an event twice, so what arrived between a backup and its restore is
 * looked up instead. It goes through the usual handlers, ahead of every newer event.
 */
export function catchUpAfterRestore(onRelationship: Handler, onMessage: Handler): Handler {
  async function prepare(ctx: Context, lastSync: string): Promise<PreparedEvent> {
    const prefetched = {
      relationships: await changedRelationships(ctx),
      messages: await messagesSince(ctx, Date.parse(lastSync) - CLOCK_SKEW_MS),
    };
    const missed = [
      ...[...prefetched.relationships.keys()].map((id) => ({ id, handler: onRelationship })),
      ...[...prefetched.messages.keys()].map((id) => ({ id, handler: onMessage })),
    ];
    const work: { subject: string; kind: Handler["about"]; prepared: PreparedEvent }[] = [];
    for (const { id, handler } of missed) {
      const prepared = await handler.prepare(ctx, id, {}, prefetched);
      if (prepared) work.push({ subject: id, kind: handler.about, prepared });
    }

    async function apply(step: Step) {
      for (const { subject, kind, prepared } of work) {
        const outcome = await step.attempt(() => prepared.apply(step));
        if (outcome instanceof PairlineError)
          await setAside(step, { kind, subject, peer: prepared.peer }, outcome);
      }
    }
    return { apply };
  }
  return { about: "Event", idField: "id", prepare };
}

async function changedRelationships({ db, identity, backbone }: Context) {
  const changed = new Map<string, BackboneRelationship>();
  const live = { identityId: identity.id, status: { in: ["Pending", "Active", "Terminated"] } };
  const ids = (await db.relationship.findMany({ where: live, select: { id: true } })).map(
    ({ id }) => id,
  );

  for (const batch of inBatches(ids)) {
    const rows = await db.relationship.findMany({
      where: { identityId: identity.id, id: { in: batch } },
    });
    const known = new Map(rows.map((row) => [row.id, auditLog(row).length]));
    for (const state of await backbone.getRelationships(batch)) {
      if (state.auditLog.length !== known.get(state.id)) changed.set(state.id, state);
    }
  }
  return changed;
}

/** Oldest first. Those that the backup holds already change nothing when they are applied again. */
async function messagesSince({ identity, backbone }: Context, since: number) {
  const received: BackboneMessage[] = [];
  for await (const message of backbone.messagesNewestFirst()) {
    if (Date.parse(message.createdAt) < since) break;
    if (message.createdBy !== identity.address) received.push(message);
  }
  return new Map(received.reverse().map((message) => [message.id, message]));
}
