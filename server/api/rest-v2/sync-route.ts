import { z } from "zod";
import { routesFor, type Route } from "@/server/api/rest/route";
import { transact, type Context, type Step } from "@/server/core/context";
import { presentMessage } from "@/server/core/messages/get";
import type { Relationship } from "@/server/core/object-schemas";
import { presentRelationship } from "@/server/core/relationships/get";
import { sync } from "@/server/core/sync/sync";
import { fromJson } from "@/server/db/columns";
import * as schemas from "./schemas";
import { showMessages, showRelationships, withIds } from "./views";

const MAX_CHANGES = 500;
const MESSAGE_RECEIVED = "transport.messageReceived";
const RELATIONSHIP_CHANGED = "transport.relationshipChanged";

/** Up to version 4, Sync told what had changed. Background sync may have fetched it long before. */
export const reportingSync: Route = routesFor("core:account").post({
  path: "/Account/Sync",
  summary: "Fetch what is waiting, and tell what peers changed since the previous call",
  description: `One answer covers at most ${MAX_CHANGES} changes. The next call tells the rest.`,
  result: z.object({
    messages: z.array(schemas.message),
    relationships: z.array(schemas.relationship),
  }),
  handle: syncAndReport,
});

async function syncAndReport(ctx: Context) {
  await sync(ctx);
  return transact(ctx, async (step) => {
    const query = {
      ...withIds(step, await takeChangedIds(step)),
      orderBy: { seq: "asc" },
    } as const;
    const messages = await step.db.message.findMany(query);
    const relationships = await step.db.relationship.findMany(query);
    return {
      messages: await showMessages(step, messages.map(presentMessage)),
      relationships: await showRelationships(step, relationships.map(presentRelationship)),
    };
  });
}

/** The ids of what peers have changed since the last report, which this then becomes. */
async function takeChangedIds({ db, identity }: Step): Promise<string[]> {
  const where = { identityId: identity.id };
  let eventSeq = (await db.syncReport.findUnique({ where }))?.eventSeq ?? 0;
  const ids: string[] = [];

  // Own changes are passed over, and must not make an answer look empty while more is waiting.
  for (let isDone = false; !isDone;) {
    const events = await db.event.findMany({
      where: {
        ...where,
        seq: { gt: eventSeq },
        name: { in: [MESSAGE_RECEIVED, RELATIONSHIP_CHANGED] },
      },
      orderBy: { seq: "asc" },
      take: MAX_CHANGES,
    });
    for (const { name, data } of events) {
      const { id, auditLog } = fromJson<Relationship>(data);
      if (name === MESSAGE_RECEIVED || auditLog.at(-1)?.createdBy !== identity.address)
        ids.push(id);
    }
    eventSeq = events.at(-1)?.seq ?? eventSeq;
    isDone = events.length < MAX_CHANGES || ids.length > 0;
  }
  await db.syncReport.upsert({ where, create: { ...where, eventSeq }, update: { eventSeq } });
  return ids;
}
