import { z } from "zod";
import { idSchema, text } from "@/protocol/content/primitives";
import { recordWithdrawal, recordWithdrawalSchema } from "@/server/features/consents/withdraw";
import { listWordings } from "@/server/features/consents/wordings";
import {
  acceptMany,
  acceptManySchema,
  changeContact,
  changeContactSchema,
  eraseOrQueue,
} from "@/server/features/contacts/change-contacts";
import { listColumns } from "@/server/features/contacts/columns";
import { getContact } from "@/server/features/contacts/contact";
import { countContacts, totalOf } from "@/server/features/contacts/count-contacts";
import {
  addNote,
  addNoteSchema,
  deleteNote,
  deleteNoteSchema,
  saveRecord,
  saveRecordSchema,
} from "@/server/features/contacts/edit-record";
import { listFieldValues } from "@/server/features/contacts/fields";
import { contactFilterSchema } from "@/server/features/contacts/filter";
import { listContacts, listContactsSchema } from "@/server/features/contacts/list-contacts";
import {
  issueReconnectionCode,
  reconnectSchema,
  withdrawReconnectionCode,
} from "@/server/features/contacts/reconnect";
import { registerProjection } from "@/server/features/contacts/register";
import { getTimeline, timelineSchema } from "@/server/features/contacts/timeline";
import { catchUp } from "@/server/features/projections/projection";
import { localeSchema } from "@/server/queries/paging";
import type { Browser } from "../context";
import { adminProcedure, operatorProcedure, router, viewerProcedure } from "../trpc";

const contact = z.strictObject({ id: idSchema("REL") });

/** The calls of one HTTP request share their `browser`, and so catch up once. */
const catchUps = new WeakMap<Browser, Promise<boolean>>();

/** Reads the register, after it has taken in the events that the page was refreshed for. */
export const registerProcedure = viewerProcedure.use(async ({ ctx, next }) => {
  const caughtUp = catchUps.get(ctx.browser) ?? catchUp(ctx.core, registerProjection);
  catchUps.set(ctx.browser, caughtUp);
  return next({ ctx: { isIndexed: await caughtUp } });
});

export const contactsRouter = router({
  list: registerProcedure.input(listContactsSchema).query(async ({ ctx, input }) => ({
    ...(await listContacts(ctx.core, input)),
    isIndexed: ctx.isIndexed,
  })),

  count: registerProcedure
    .input(contactFilterSchema)
    .query(({ ctx, input }) => countContacts(ctx.core, input)),

  total: registerProcedure
    .input(contactFilterSchema)
    .query(({ ctx, input }) => totalOf(ctx.core, input)),

  columns: registerProcedure.query(({ ctx }) => listColumns(ctx.core)),

  fieldValues: viewerProcedure
    .input(z.strictObject({ heading: text(220, 1) }))
    .query(({ ctx, input }) => listFieldValues(ctx.core, input.heading)),

  get: registerProcedure
    .input(contact.extend({ locale: localeSchema }))
    .query(({ ctx, input }) => getContact(ctx.core, input.id, input.locale)),

  timeline: viewerProcedure
    .input(timelineSchema)
    .query(({ ctx, input }) => getTimeline(ctx.core, input)),

  consents: registerProcedure.query(({ ctx }) => listWordings(ctx.core)),

  change: operatorProcedure
    .meta({ audit: ["change", "id"] })
    .input(changeContactSchema)
    .mutation(({ ctx, input }) => changeContact(ctx.core, input)),

  acceptMany: operatorProcedure
    .meta({ audit: ["ids"] })
    .input(acceptManySchema)
    .mutation(({ ctx, input }) => acceptMany(ctx.core, input)),

  saveRecord: operatorProcedure
    .meta({ audit: ["id"] })
    .input(saveRecordSchema)
    .mutation(({ ctx, input }) => saveRecord(ctx.core, input)),

  addNote: operatorProcedure
    .meta({ audit: ["id"] })
    .input(addNoteSchema)
    .mutation(({ ctx, input }) => addNote(ctx.core, input)),

  deleteNote: operatorProcedure
    .meta({ audit: ["id"] })
    .input(deleteNoteSchema)
    .mutation(({ ctx, input }) => deleteNote(ctx.core, input)),

  recordWithdrawal: operatorProcedure
    .meta({ audit: ["id"] })
    .input(recordWithdrawalSchema)
    .mutation(({ ctx, input }) => recordWithdrawal(ctx.core, input)),

  reconnect: operatorProcedure
    .meta({ audit: ["id"] })
    .input(reconnectSchema)
    .mutation(({ ctx, input }) => issueReconnectionCode(ctx.core, input)),

  withdrawReconnection: operatorProcedure
    .input(contact)
    .mutation(({ ctx, input }) => withdrawReconnectionCode(ctx.core, input.id)),

  erase: adminProcedure
    .input(contact)
    .mutation(({ ctx, input }) => eraseOrQueue(ctx.core, input.id)),
});
