import { createAttribute, createAttributeSchema } from "@/server/core/attributes/create";
import { deleteAttribute, stopSharingAttribute } from "@/server/core/attributes/delete";
import { attributeAndPeerSchema, attributeIdSchema } from "@/server/core/attributes/get";
import { succeedAttribute, succeedAttributeSchema } from "@/server/core/attributes/succeed";
import {
  holdersSchema,
  listHolders,
  shareAttribute,
  shareSchema,
  tellHolders,
} from "@/server/features/attributes/holders";
import {
  listOwnAttributes,
  listOwnAttributesSchema,
  openAttribute,
} from "@/server/features/attributes/own-attributes";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

export const attributesRouter = router({
  list: viewerProcedure
    .input(listOwnAttributesSchema)
    .query(({ ctx, input }) => listOwnAttributes(ctx.core, input)),

  get: viewerProcedure
    .input(attributeIdSchema)
    .query(({ ctx, input }) => openAttribute(ctx.core, input.attributeId)),

  holders: viewerProcedure
    .input(holdersSchema)
    .query(({ ctx, input }) => listHolders(ctx.core, input)),

  create: operatorProcedure
    .input(createAttributeSchema)
    .mutation(({ ctx, input }) => createAttribute(ctx.core, input)),

  change: operatorProcedure
    .input(succeedAttributeSchema)
    .mutation(({ ctx, input }) => succeedAttribute(ctx.core, input)),

  tellHolders: operatorProcedure
    .input(holdersSchema)
    .mutation(({ ctx, input }) => tellHolders(ctx.core, input)),

  share: operatorProcedure
    .input(shareSchema)
    .mutation(({ ctx, input }) => shareAttribute(ctx.core, input)),

  stopSharing: operatorProcedure
    .input(attributeAndPeerSchema)
    .mutation(({ ctx, input }) => stopSharingAttribute(ctx.core, input)),

  delete: operatorProcedure
    .input(attributeIdSchema)
    .mutation(({ ctx, input }) => deleteAttribute(ctx.core, input)),
});
