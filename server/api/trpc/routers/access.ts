import { z } from "zod";
import {
  createApiKey,
  createApiKeySchema,
  listApiKeys,
  listConfiguredApiKeys,
  revokeApiKey,
} from "@/server/auth/api-keys";
import { auditQuerySchema, listAudit } from "@/server/auth/audit";
import type { PasswordLink } from "@/server/auth/password-links";
import { knownScopes } from "@/server/auth/scopes";
import {
  inviteUser,
  inviteUserSchema,
  listUsers,
  removeUser,
  resetUser,
  setRole,
  setRoleSchema,
  userRefSchema,
} from "@/server/auth/users";
import { text } from "@/protocol/content/primitives";
import { idsOfContacts, withSubjects } from "@/server/features/privacy/audit-subjects";
import type { Browser } from "../context";
import { adminProcedure, router } from "../trpc";

function presentLink({ origin }: Browser, { path, expiresAt }: PasswordLink) {
  return { url: origin + path, expiresAt };
}

export const accessRouter = router({
  users: adminProcedure.query(({ ctx }) => listUsers(ctx.access)),

  inviteUser: adminProcedure
    .meta({ audit: ["name", "role"] })
    .input(inviteUserSchema)
    .mutation(async ({ ctx, input }) =>
      presentLink(ctx.browser, await inviteUser(ctx.access, input)),
    ),

  resetUser: adminProcedure
    .meta({ audit: ["name"] })
    .input(userRefSchema)
    .mutation(async ({ ctx, input }) =>
      presentLink(ctx.browser, await resetUser(ctx.access, input.name)),
    ),

  setRole: adminProcedure
    .meta({ audit: ["name", "role"] })
    .input(setRoleSchema)
    .mutation(({ ctx, input }) => setRole(ctx.access, input)),

  removeUser: adminProcedure
    .meta({ audit: ["name"] })
    .input(userRefSchema)
    .mutation(({ ctx, input }) => removeUser(ctx.access, input.name)),

  apiKeys: adminProcedure.query(({ ctx }) => listApiKeys(ctx.access)),

  configuredApiKeys: adminProcedure.query(({ ctx }) => listConfiguredApiKeys(ctx.access)),

  scopes: adminProcedure.query(() => knownScopes),

  createApiKey: adminProcedure
    .meta({ audit: ["name", "scopes"] })
    .input(createApiKeySchema)
    .mutation(({ ctx, input }) => createApiKey(ctx.access, input, ctx.user.name)),

  revokeApiKey: adminProcedure
    .meta({ audit: ["name"] })
    .input(z.object({ name: text(100) }))
    .mutation(({ ctx, input }) => revokeApiKey(ctx.access, input.name)),

  audit: adminProcedure.input(auditQuerySchema).query(async ({ ctx, input }) => {
    const page = await listAudit(ctx.access, input, await idsOfContacts(ctx.core, input.search));
    return { ...page, items: await withSubjects(ctx.core, page.items) };
  }),
});
