import { z } from "zod";
import { idSchema } from "@/protocol/content/primitives";
import {
  acceptMany,
  acceptManySchema,
  changeContactSchema,
} from "@/server/features/contacts/change-contacts";
import { getContact } from "@/server/features/contacts/contact";
import { listContacts, listContactsSchema } from "@/server/features/contacts/list-contacts";
import { getTimeline, timelineSchema } from "@/server/features/contacts/timeline";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { adminProcedure, operatorProcedure, router, viewerProcedure } from "../trpc";

const contact = z.strictObject({ id: idSchema("REL") });

export const contactsRouter = router({
  list: viewerProcedure
    .input(listContactsSchema)
    .query(({ ctx, input }) => listContacts(ctx.core, input)),

  get: viewerProcedure.input(contact).query(({ ctx, input }) => getContact(ctx.core, input.id)),

  timeline: viewerProcedure
    .input(timelineSchema)
    .query(({ ctx, input }) => getTimeline(ctx.core, input)),

  change: operatorProcedure
    .meta({ audit: ["change", "id"] })
    .input(changeContactSchema)
    .mutation(({ ctx, input }) => changeRelationship(ctx.core, input.id, input.change)),

  acceptMany: operatorProcedure
    .meta({ audit: ["ids"] })
    .input(acceptManySchema)
    .mutation(({ ctx, input }) => acceptMany(ctx.core, input)),

  erase: adminProcedure
    .input(contact)
    .mutation(({ ctx, input }) => eraseContact(ctx.core, input.id)),
});
