import { notFound } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import type { BackboneToken } from "@/protocol/backbone-client/responses";
import { passwordColumns, presentReference, type ReferenceParts } from "../references";
import { ownRow, transact, type Context, type ReadContext, type Step } from "../context";
import type { Token } from "../object-schemas";

type TokenRow = NewRow<"Token">;

interface TokenSecrets extends ReferenceParts {
  content: unknown;
}

export async function getToken(scope: ReadContext, id: string): Promise<Token> {
  const row = await scope.db.token.findUnique({ where: ownRow(scope, id) });
  if (!row) throw notFound("Token", id);
  return presentToken(scope, row);
}

export function presentToken(scope: ReadContext, row: TokenRow): Token {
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
    ...presentReference(scope, row, secrets),
  };
}

export function newTokenRow(
  ctx: ReadContext,
  token: Omit<BackboneToken, "content">,
  secrets: TokenSecrets,
): TokenRow {
  return {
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
}

/** Presents a Token that was just created or loaded, and stores it unless it is ephemeral. */
export async function keepToken(
  ctx: Context,
  token: Omit<BackboneToken, "content">,
  secrets: TokenSecrets,
  isEphemeral: boolean,
): Promise<Token> {
  const row = newTokenRow(ctx, token, secrets);
  if (isEphemeral) return { ...presentToken(ctx, row), isEphemeral };
  async function keep(step: Step) {
    const where = ownRow(step, row.id);
    return presentToken(step, await step.db.token.upsert({ where, create: row, update: {} }));
  }
  return transact(ctx, keep, { key: row.id });
}
