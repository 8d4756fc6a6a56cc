import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { recordWithdrawal, recordWithdrawalSchema } from "@/server/features/consents/withdraw";
import { getContact } from "@/server/features/contacts/contact";
import { saveRecord, saveRecordSchema } from "@/server/features/contacts/edit-record";
import { contactFilterSchema } from "@/server/features/contacts/filter";
import { listContacts, listContactsSchema } from "@/server/features/contacts/list-contacts";
import { awaitRegister } from "@/server/features/contacts/selection";
import { cursorSchema } from "@/server/queries/paging";
import { routesFor } from "../route";

const route = routesFor("core:relationships");

const contactObject = z
  .object({
    relationshipId: z.string(),
    peer: z.string(),
    name: z.string().nullable(),
    reference: z.string().nullable(),
    status: z.string(),
  })
  .meta({ id: "Contact" });

export const contactPageObject = z.object({
  items: z.array(contactObject),
  nextCursor: z.string().nullable(),
});

const recordObject = contactObject
  .extend({
    fields: z.array(z.object({ heading: z.string(), value: z.string() })),
    groups: z.array(z.object({ id: z.string(), name: z.string() })),
    consents: z
      .array(
        z.object({
          wordingId: z.string(),
          consent: z.string(),
          status: z.enum(["Given", "NotGiven", "Withdrawn"]),
          requestId: z.string(),
        }),
      )
      .describe("Their latest answer to each wording."),
  })
  .meta({ id: "ContactRecord" });

const listQuery = z.strictObject({
  ...contactFilterSchema.pick({ search: true, status: true, groupId: true }).shape,
  cursor: cursorSchema,
});

export async function pageOfContacts(ctx: Context, query: z.output<typeof listQuery>) {
  await awaitRegister(ctx);
  const { items, nextCursor } = await listContacts(ctx, parse(listContactsSchema, query));
  return {
    items: items.map((row) => contactObject.parse({ ...row, relationshipId: row.id })),
    nextCursor,
  };
}

async function recordOf(ctx: Context, id: string) {
  await awaitRegister(ctx);
  const { relationship, consents, ...record } = await getContact(ctx, id);
  return recordObject.parse({
    ...record,
    relationshipId: id,
    peer: relationship.peer,
    status: relationship.status,
    consents: consents.filter(({ isLatest }) => isLatest),
  });
}

export const contactRoutes = [
  route.get({
    path: "/Contacts",
    summary: "Get a page of the register, newest first",
    query: listQuery,
    result: contactPageObject,
    handle: (ctx, { query }) => pageOfContacts(ctx, query),
  }),
  route.get({
    path: "/Contacts/{id}",
    summary: "Get the office's record of a Relationship's peer",
    result: recordObject,
    handle: (ctx, { params }) => recordOf(ctx, params.id),
  }),
  route.put({
    path: "/Contacts/{id}",
    summary: "Replace a contact's reference and list columns",
    body: saveRecordSchema.omit({ id: true }),
    result: recordObject,
    async handle(ctx, { params: { id }, body }) {
      await saveRecord(ctx, { id, ...body });
      return recordOf(ctx, id);
    },
  }),
  route.put({
    path: "/Contacts/{id}/WithdrawConsent",
    summary: "Record that a contact has withdrawn a consent outside their wallet",
    body: recordWithdrawalSchema.omit({ id: true }),
    result: recordObject,
    async handle(ctx, { params: { id }, body }) {
      await recordWithdrawal(ctx, { id, ...body });
      return recordOf(ctx, id);
    },
  }),
];
