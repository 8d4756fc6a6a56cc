import { z } from "zod";
import type { Reader, Row } from "@/server/db/client";
import { generateId } from "@/protocol/crypto/ids";
import { type Backbone, type Caller, pairKey, type Step, write } from "@/server/backbone/context";
import { invalid, notFound, type Refusal } from "@/server/backbone/errors";
import { isAllocated } from "@/server/backbone/password-protection";
import { address, base64, idOf, parseInput } from "@/server/backbone/input";
import { maxBytes } from "@/server/backbone/limits";
import { assertListFits, idsOf, paged } from "@/server/backbone/paging";
import { charge } from "@/server/backbone/quota";
import {
  assertAllowed,
  assertNotDecomposed,
  type AuditEntry,
  auditLogOf,
  LIVE_STATUSES,
  type Relationship,
  transitions,
} from "@/server/backbone/relationship-states";
import { applyChange, relationshipsBetween } from "@/server/backbone/relationships";
import { created, ok, route } from "@/server/backbone/route";
import {
  identityAt,
  relationshipState,
  relationshipsWith,
  templateHead,
} from "@/server/backbone/statements";

const content = base64(maxBytes.content, 0).nullish();
export const creationSchema = z.object({
  relationshipTemplateId: idOf("RLT"),
  creationContent: content,
});
const changeSchema = z.object({
  creationResponseContent: base64(maxBytes.creationResponse, 0).nullish(),
});
const peerSchema = z.object({ peer: address });

export const relationshipRoutes = [
  route("GET /api/v2/Relationships/CanCreate", async ({ backbone, caller, query }) => {
    const { peer } = parseInput(peerSchema, { peer: query.get("peer") });
    const obstacle = await findObstacle(backbone.database.read, caller, peer);
    return ok({ canCreate: !obstacle, code: obstacle?.code ?? null });
  }),

  route("POST /api/v2/Relationships", async ({ backbone, caller, json }) => {
    const input = await json(creationSchema);
    const key = await keyToApply(backbone, caller, input.relationshipTemplateId);
    const create = (step: Step) => createRelationship(step, caller, input);
    return created(presentRelationship(await write(backbone, create, key)));
  }),

  route("GET /api/v2/Relationships", async ({ backbone, caller, query }) => {
    // The ids alone pick the rows: a condition on the parties would tempt a scan of all of theirs.
    const ids = idsOf(query, idOf("REL"), 1);
    const db = backbone.database.read;
    if (ids.length > 1) assertListFits(await db.query(relationshipsWith(ids).select("size")));
    const found = await db.query(relationshipsWith(ids).selectAll().orderBy("seq"));
    const own = found.filter((relationship) => isPartyTo(relationship, caller));
    return paged(query, {
      read: ({ skip, take }) => own.slice(skip, skip + take).map(presentWithContents),
      count: () => own.length,
    });
  }),

  route("GET /api/v2/Relationships/:id", async ({ backbone, caller, id }) => {
    const [relationship] = await backbone.database.read.query(relationshipsWith([id]).selectAll());
    if (!relationship || !isPartyTo(relationship, caller)) throw notFound("Relationship");
    assertNotDecomposed(relationship, caller.address);
    return ok(presentWithContents(relationship));
  }),

  ...Object.entries(transitions).map(([action, transition]) =>
    route(`PUT /api/v2/Relationships/:id/${action}`, async ({ backbone, caller, id, json }) => {
      const response = await json(changeSchema);

      async function apply(step: Step) {
        const [before] = await step.db.query(relationshipState(id));
        if (!before || !isPartyTo(before, caller)) throw notFound("Relationship");
        assertAllowed(before, transition, caller.address);
        const change = {
          ...transition,
          actor: caller,
          ...(before.status === "Pending" && response),
        };
        return ok(presentRelationship(await applyChange(step, before, change)));
      }
      // The other changes delete what other Steps may be reading.
      const key = action === "Accept" ? await keyOfRelationship(backbone, id) : undefined;
      return write(backbone, apply, key);
    }),
  ),
];

async function keyOfRelationship({ database }: Backbone, id: string): Promise<string> {
  const [relationship] = await database.read.query(relationshipState(id));
  if (!relationship) throw notFound("Relationship");
  return pairKey(relationship.requestor, relationship.templator);
}

/** The key of a Step that may create a Relationship from this template. */
export async function keyToApply({ database }: Backbone, caller: Caller, templateId: string) {
  const [template] = await database.read.query(templateHead(templateId));
  return pairKey(caller.address, template?.createdBy ?? "");
}

export async function createRelationship(
  step: Step,
  caller: Caller,
  input: z.infer<typeof creationSchema>,
) {
  const { db, now } = step;
  const templateId = input.relationshipTemplateId;
  const [template] = await db.query(templateHead(templateId));
  if (!template || (template.expiresAt && template.expiresAt <= now))
    throw notFound("RelationshipTemplate");
  if (template.createdBy === caller.address) {
    throw invalid(
      "relationship.cannotCreateRelationshipWithYourself",
      "This RelationshipTemplate is your own.",
    );
  }
  if (!(await isAllocated(db, templateId, caller))) {
    throw invalid(
      "relationship.relationshipTemplateNotAllocated",
      "Fetch the RelationshipTemplate first.",
    );
  }
  const obstacle = await findObstacle(db, caller, template.createdBy);
  if (obstacle) throw obstacle;

  const id = generateId("REL");
  const creationContent = input.creationContent ?? "";
  const entry: AuditEntry = {
    createdAt: now.toISOString(),
    createdBy: caller.address,
    createdByDevice: caller.deviceId,
    reason: "Creation",
    newStatus: "Pending",
  };
  step.notify(template.createdBy, {
    type: "RelationshipStatusChanged",
    payload: { relationshipId: id },
  });
  const relationship = {
    id,
    templateId,
    requestor: caller.address,
    templator: template.createdBy,
    status: "Pending",
    auditLog: JSON.stringify([entry]),
    createdAt: now,
    size: await charge(step, caller.address, creationContent.length),
    erasedAt: null,
  };
  await db.insert("BackboneRelationship", [{ ...relationship, creationContent }]);
  return relationship;
}

async function findObstacle(
  db: Reader,
  caller: Caller,
  peer: string,
): Promise<Refusal | undefined> {
  const [identity] = await db.query(identityAt(peer));
  if (!identity) throw notFound("Identity");
  if (identity.isToBeDeleted)
    return invalid("relationship.peerIsToBeDeleted", "The peer is about to be deleted.");

  const existing = await relationshipsBetween(db, caller.address, peer);
  const blocking = existing.find(({ status }) =>
    [...LIVE_STATUSES, "DeletionProposed"].includes(status),
  );
  return (
    blocking &&
    invalid(
      "relationship.relationshipToTargetAlreadyExists",
      `A Relationship to this peer exists already, and is ${blocking.status}.`,
    )
  );
}

function isPartyTo({ requestor, templator }: Relationship, { address }: Caller): boolean {
  return address === requestor || address === templator;
}

export function presentRelationship(relationship: Relationship) {
  const { id, templateId, requestor: from, templator: to, createdAt, status } = relationship;
  return {
    id,
    relationshipTemplateId: templateId,
    from,
    to,
    createdAt,
    status,
    auditLog: auditLogOf(relationship),
  };
}

function presentWithContents(relationship: Row<"BackboneRelationship">) {
  const { creationContent, creationResponseContent } = relationship;
  return { ...presentRelationship(relationship), creationContent, creationResponseContent };
}
