import { z } from "zod";
import { changePassword, changePasswordSchema, confirmPassword } from "@/server/auth/account";
import { passwordSchema } from "@/server/auth/credential-rules";
import { needsSetup } from "@/server/auth/first-admin";
import { linkSchema, redeemLink, redeemLinkSchema, userOfLink } from "@/server/auth/password-links";
import { endSession } from "@/server/auth/sessions";
import { signIn, signInSchema } from "@/server/auth/sign-in";
import {
  beginTotp,
  codeSchema,
  confirmTotp,
  disableTotp,
  renewRecoveryCodes,
} from "@/server/auth/totp";
import { getUser } from "@/server/auth/users";
import { organisationNameSchema, setOrganisationName } from "@/server/features/organisation/edit";
import { publicProcedure, router, viewerProcedure } from "../trpc";

/** For changes to one's own account, which ask for the password again. */
const reconfirmedProcedure = viewerProcedure
  .input(z.object({ password: passwordSchema }))
  .use(async ({ ctx, input, next }) => {
    await confirmPassword(ctx.access, ctx.user, input.password, ctx.browser.address);
    return next();
  });

export const sessionRouter = router({
  me: publicProcedure.query(({ ctx: { user, config } }) => ({
    user: user && { name: user.name, role: user.role },
    sandbox: user !== null && config.sandbox,
    embeddedBackbone: user !== null && !config.backbone.url,
  })),

  ways: publicProcedure.query(async ({ ctx }) => ({
    oidc: ctx.config.oidc !== undefined,
    needsSetup: await needsSetup(ctx.access.database.read),
  })),

  signIn: publicProcedure.input(signInSchema).mutation(async ({ ctx, input }) => {
    const token = await signIn(ctx.access, input, ctx.browser.address);
    if (token) ctx.browser.setSession(token);
    return { needsCode: token === null };
  }),

  signOut: publicProcedure.mutation(async ({ ctx }) => {
    if (ctx.browser.session) await endSession(ctx.access, ctx.browser.session);
    ctx.browser.setSession(null);
  }),

  // A mutation, so that the token travels in the body and not in a URL that proxies log.
  openLink: publicProcedure.input(linkSchema).mutation(async ({ ctx, input }) => {
    const { name } = await userOfLink(ctx.access, input.token);
    return { name };
  }),

  redeemLink: publicProcedure
    .input(redeemLinkSchema.extend({ organisation: organisationNameSchema.optional() }))
    .mutation(async ({ ctx, input: { organisation, ...link } }) => {
      const { name } = await userOfLink(ctx.access, link.token);
      // Only the first set-up may name the organisation. A refused name leaves the link unspent.
      if (organisation && (await needsSetup(ctx.access.database.read)))
        await setOrganisationName(ctx.connector.operator({ kind: "user", name }), organisation);
      ctx.browser.setSession(await redeemLink(ctx.access, link));
    }),

  account: viewerProcedure.query(({ ctx }) => getUser(ctx.access, ctx.user.name)),

  changePassword: reconfirmedProcedure
    .input(changePasswordSchema)
    .mutation(({ ctx, input }) =>
      changePassword(ctx.access, ctx.user.id, input.newPassword, ctx.browser.session),
    ),

  beginTotp: reconfirmedProcedure
    .meta({ audit: false })
    .mutation(({ ctx }) => beginTotp(ctx.access, ctx.user.id)),

  confirmTotp: viewerProcedure
    .input(z.object({ code: codeSchema }))
    .mutation(({ ctx, input }) => confirmTotp(ctx.access, ctx.user.id, input.code)),

  renewRecoveryCodes: reconfirmedProcedure.mutation(({ ctx }) =>
    renewRecoveryCodes(ctx.access, ctx.user.id),
  ),

  disableTotp: reconfirmedProcedure.mutation(({ ctx }) => disableTotp(ctx.access, ctx.user.id)),
});
