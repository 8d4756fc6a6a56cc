import {
  saveLogo,
  saveLogoSchema,
  saveOrganisation,
  saveOrganisationSchema,
} from "@/server/features/organisation/edit";
import { getOrganisation } from "@/server/features/organisation/profile";
import { getSender } from "@/server/features/organisation/with-sender";
import { adminProcedure, router, viewerProcedure } from "../trpc";

export const organisationRouter = router({
  get: viewerProcedure.query(({ ctx }) => getOrganisation(ctx.core)),

  sender: viewerProcedure.query(async ({ ctx }) => (await getSender(ctx.core)) ?? null),

  save: adminProcedure
    .input(saveOrganisationSchema)
    .mutation(({ ctx, input }) => saveOrganisation(ctx.core, input)),

  saveLogo: adminProcedure
    .input(saveLogoSchema)
    .mutation(({ ctx, input }) => saveLogo(ctx.core, input)),
});
