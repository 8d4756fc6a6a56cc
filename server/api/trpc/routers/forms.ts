import { z } from "zod";
import { idSchema } from "@/protocol/content/primitives";
import { localeSchema } from "@/server/queries/paging";
import { hasDeadline } from "@/server/features/forms/asking";
import { checkForm } from "@/server/features/forms/check";
import {
  configureForm,
  createForm,
  createFormSchema,
  deleteForm,
  draftSchema,
  formIdSchema,
  formSettingsSchema,
  saveForm,
  saveFormSchema,
} from "@/server/features/forms/edit";
import { getForm } from "@/server/features/forms/get";
import { listForms, listFormsSchema } from "@/server/features/forms/list";
import { fileHandover, pickableAttributes, purposeSchema } from "@/server/features/forms/pickable";
import {
  publishForm,
  publishFormSchema,
  sendForm,
  sendFormSchema,
} from "@/server/features/forms/publish";
import { remind, remindSchema } from "@/server/features/forms/remind";
import { withdrawRequest, withdrawSchema } from "@/server/features/forms/withdraw";
import { withProgress } from "@/server/features/home/out";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const form = z.strictObject({ id: formIdSchema });

export const formsRouter = router({
  list: viewerProcedure.input(listFormsSchema).query(async ({ ctx, input }) => {
    const page = await listForms(ctx.core, input);
    return { ...page, items: await withProgress(ctx.core, page.items) };
  }),

  get: viewerProcedure.input(form).query(async ({ ctx, input }) => ({
    ...(await getForm(ctx.core, input.id)),
    ownAddress: ctx.core.identity.address,
  })),

  settings: viewerProcedure.input(form).query(async ({ ctx, input }) => {
    const { asksKnownContacts, reminder, content } = await getForm(ctx.core, input.id);
    return { asksKnownContacts, reminder, hasDeadline: hasDeadline(content) };
  }),

  remind: operatorProcedure
    .input(remindSchema.extend(form.shape))
    .mutation(({ ctx, input: { id, ...mail } }) => remind(ctx.core, id, mail)),

  check: viewerProcedure
    .input(z.strictObject({ content: draftSchema, locale: localeSchema }))
    .query(({ ctx, input }) => checkForm(ctx.core, input.content, input.locale)),

  attributes: viewerProcedure
    .input(z.strictObject({ purpose: purposeSchema }))
    .query(({ ctx, input }) => pickableAttributes(ctx.core, input.purpose)),

  /** A mutation, so that handing out an ownership token is audited. */
  fileHandover: operatorProcedure
    .input(z.strictObject({ id: idSchema("FIL") }))
    .mutation(({ ctx, input }) => fileHandover(ctx.core, input.id)),

  create: operatorProcedure
    .input(createFormSchema)
    .mutation(({ ctx, input }) => createForm(ctx.core, input)),

  save: operatorProcedure
    .meta({ audit: false })
    .input(saveFormSchema)
    .mutation(({ ctx, input }) => saveForm(ctx.core, input)),

  configure: operatorProcedure
    .input(formSettingsSchema.extend(form.shape))
    .mutation(({ ctx, input: { id, ...settings } }) => configureForm(ctx.core, id, settings)),

  withdraw: operatorProcedure
    .input(withdrawSchema)
    .mutation(({ ctx, input }) => withdrawRequest(ctx.core, input)),

  delete: operatorProcedure
    .input(form)
    .mutation(({ ctx, input }) => deleteForm(ctx.core, input.id)),

  publish: operatorProcedure
    .input(publishFormSchema)
    .mutation(({ ctx, input }) => publishForm(ctx.core, input)),

  send: operatorProcedure
    .input(sendFormSchema)
    .mutation(({ ctx, input }) => sendForm(ctx.core, input)),
});
