import { notFound } from "@/server/content/errors";
import type { NewRow } from "@/server/db/client";
import type { BackboneToken } from "@/server/transport/answers";
import { passwordColumns, presentAccess, type Access } from "../access";
import { ownRow, transact, type Context, type Scope } from "../context";
import type { Token } from "../objects";

type TokenRow = NewRow<"Token">;

interface TokenSecrets extends Access {
  content: unknown;
}

export async function getToken(scope: Scope, id: string): Promise<Token> {
  const row = await scope.db.token.findUnique({ where: ownRow(scope, id) });
  if (!row) throw notFound("Token", id);
  return presentToken(scope, row);
}

export function presentToken(scope: Scope, row: TokenRow): Token {
  const secrets = scope.vault.open<TokenSecrets>(row.sealedSecrets);
  return {
    id: row.id,
    isOwn: row.isOwn,
    createdBy: row.createdBy,
    createdByDevice: row.createdByDevice,
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt.toISOString(),
    content: secrets.content,
    isEphemeral: false,
    ...presentAccess(scope, row, secrets),
  };
}

/** Presents a Token that was just created or loaded, and stores it unless it is ephemeral. */
export async function keepToken(
  ctx: Context,
  token: Omit<BackboneToken, "content">,
  secrets: TokenSecrets,
  isEphemeral: boolean,
): Promise<Token> {
  const row: TokenRow = {
    identityId: ctx.identity.id,
    id: token.id,
    isOwn: token.createdBy === ctx.identity.address,
    createdBy: token.createdBy,
    createdByDevice: token.createdByDevice,
    createdAt: new Date(token.createdAt),
    expiresAt: new Date(token.expiresAt),
    forIdentity: token.forIdentity ?? null,
    ...passwordColumns(ctx, secrets),
    sealedSecrets: ctx.vault.seal(secrets),
  };
  if (isEphemeral) return { ...presentToken(ctx, row), isEphemeral };
  return transact(ctx, async (step) =>
    presentToken(
      step,
      await step.db.token.upsert({ where: ownRow(step, row.id), create: row, update: {} }),
    ),
  );
}
