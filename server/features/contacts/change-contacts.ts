import { z } from "zod";
import { idSchema } from "@/protocol/content/primitives";
import type { Context } from "@/server/core/context";
import { changeRelationship } from "@/server/core/relationships/change";
import { collectRefusals } from "@/server/features/collect-refusals";

export const contactChanges = [
  "accept",
  "reject",
  "revoke",
  "terminate",
  "requestReactivation",
  "acceptReactivation",
  "rejectReactivation",
  "revokeReactivation",
] as const;

export const changeContactSchema = z.strictObject({
  id: idSchema("REL"),
  change: z.enum(contactChanges),
});
export const acceptManySchema = z.strictObject({ ids: z.array(idSchema("REL")).min(1).max(100) });

export function acceptMany(ctx: Context, { ids }: z.output<typeof acceptManySchema>) {
  return collectRefusals([...new Set(ids)], (id) => changeRelationship(ctx, id, "accept"));
}
