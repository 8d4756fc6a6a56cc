import { z } from "zod";
import {
  cancelDeletion,
  getActiveDeletion,
  startDeletion,
  startDeletionSchema,
} from "@/server/core/identities/deletion";
import { routesFor } from "../route";

// The official Connector serves these in debug mode only, which the scope's name recalls.
const route = routesFor("debug:identityDeletionProcess");
const path = "/IdentityDeletionProcess";

const result = z
  .object({
    id: z.string(),
    status: z.string().describe("Active or Cancelled."),
    createdAt: z.string(),
    createdByDevice: z.string().optional(),
    gracePeriodEndsAt: z.string().optional(),
    cancelledAt: z.string().optional(),
    cancelledByDevice: z.string().optional(),
  })
  .meta({ id: "IdentityDeletionProcess" });

export const identityDeletionRoutes = [
  route.post({
    path,
    summary: "Start deleting our own Identity",
    description:
      "Every peer is told at once. After the grace period, the address and all Relationships are gone for good.",
    query: startDeletionSchema,
    result,
    handle: (ctx, { query }) => startDeletion(ctx, query),
  }),
  route.get({ path, summary: "The deletion that is under way", result, handle: getActiveDeletion }),
  route.delete({ path, summary: "Cancel the deletion", result, handle: cancelDeletion }),
];
