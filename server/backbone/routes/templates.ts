import { z } from "zod";
import type { Reader, Row } from "@/server/db/client";
import { generateId } from "@/protocol/crypto/ids";
import { type Caller, type Step, write } from "@/server/backbone/context";
import { forbidden, invalid, notFound } from "@/server/backbone/errors";
import {
  guardedColumns,
  guardedSchema,
  hasRightPassword,
  isAllocated,
  isMeantFor,
} from "@/server/backbone/password-protection";
import { assertFuture, date } from "@/server/backbone/input";
import { charge, refund } from "@/server/backbone/quota";
import { created, NO_CONTENT, ok, route } from "@/server/backbone/route";
import { addAllocation, templateWith } from "@/server/backbone/statements";

type Template = Row<"BackboneTemplate">;

const templateSchema = guardedSchema.extend({
  expiresAt: date.nullish(),
  maxNumberOfAllocations: z.int32().min(1).nullish(),
});

export const templateRoutes = [
  route("POST /api/v2/RelationshipTemplates", async ({ backbone, caller, json }) => {
    const { expiresAt, maxNumberOfAllocations, ...input } = await json(templateSchema);
    assertFuture(expiresAt, backbone.now());
    const id = generateId("RLT");

    async function store(step: Step) {
      const size = await charge(step, caller.address, input.content.length);
      const template = { id, createdAt: step.now, expiresAt, maxNumberOfAllocations, size };
      await step.db.insert("BackboneTemplate", [{ ...template, ...guardedColumns(caller, input) }]);
      return created({ id, createdAt: step.now });
    }
    return write(backbone, store, id);
  }),

  // Every reason to refuse looks like a missing template, so that a reference cannot be probed.
  route("GET /api/v2/RelationshipTemplates/:id", ({ backbone, caller, id, query }) => {
    async function handOut(step: Step) {
      const [template] = await step.db.query(templateWith(id));
      if (!template || !(await isInReach(step, template, caller)))
        throw notFound("RelationshipTemplate");
      if (template.createdBy !== caller.address && !(await isAllocated(step.db, id, caller))) {
        if (!hasRightPassword(template, query)) throw notFound("RelationshipTemplate");
        await allocate(step, template, caller);
      }
      return ok(presentTemplate(template));
    }
    return write(backbone, handOut, caller.address);
  }),

  route("DELETE /api/v2/RelationshipTemplates/:id", ({ backbone, caller, id }) =>
    write(backbone, async (step) => {
      const { db } = step;
      const template = await db.backboneTemplate.findFirst({
        where: { id },
        omit: { content: true },
      });
      if (!template) throw notFound("RelationshipTemplate");
      if (template.createdBy !== caller.address)
        throw forbidden("Only its creator may delete a RelationshipTemplate.");
      await db.backboneTemplate.deleteMany({ where: { id } });
      await db.backboneAllocation.deleteMany({ where: { objectId: id } });
      await refund(step, caller.address, template.size);
      return NO_CONTENT;
    }),
  ),
];

async function isInReach({ db, now }: Step, template: Template, caller: Caller): Promise<boolean> {
  if (template.createdBy !== caller.address && !isMeantFor(template, caller)) return false;
  return (
    !template.expiresAt || template.expiresAt > now || hasRelationshipFrom(db, template, caller)
  );
}

async function hasRelationshipFrom(db: Reader, { id, createdBy }: Template, { address }: Caller) {
  const where = {
    templateId: id,
    templator: createdBy,
    requestor: address === createdBy ? undefined : address,
  };
  return (await db.backboneRelationship.findFirst({ where, select: { id: true } })) !== null;
}

export async function allocate({ db, notify }: Step, template: Template, { address }: Caller) {
  const { id, createdBy } = template;
  const max = template.maxNumberOfAllocations ?? Infinity;
  if (template.allocations >= max) throw usedUp(max);
  // Others in this batch may have taken one since the template was read.
  const [counted] = await db.query(addAllocation(id));
  if (!counted || counted.allocations > max) throw usedUp(max);

  await db.insert("BackboneAllocation", [{ objectId: id, address }]);
  if (counted.allocations === max) {
    const payload = { relationshipTemplateId: id };
    notify(createdBy, { type: "RelationshipTemplateAllocationsExhausted", payload });
  }
}

function usedUp(max: number) {
  return invalid(
    "relationshipTemplate.maxNumberOfAllocationsExhausted",
    `The RelationshipTemplate is used up: its creator allowed ${max} ${max === 1 ? "use" : "uses"}.`,
  );
}

export function presentTemplate(template: Template) {
  const { id, createdBy, createdByDevice, createdAt, expiresAt, forIdentity, content } = template;
  const { maxNumberOfAllocations } = template;
  return {
    id,
    createdBy,
    createdByDevice,
    createdAt,
    expiresAt,
    maxNumberOfAllocations,
    forIdentity,
    content,
  };
}
