import type { Context } from "@/server/core/context";
import type { Vault } from "@/server/db/vault";

// Whoever has a File's ownership token can take the File over. A form that hands a File over keeps
// the token in a sealed column, and an empty text in its place.

interface SealedContent {
  content: string;
  sealedTokens: string | null;
}

const isToken = (key: string, value: unknown): value is string =>
  key === "ownershipToken" && typeof value === "string";

export function sealTokens(vault: Vault, content: object): SealedContent {
  const tokens: string[] = [];
  const json = JSON.stringify(content, (key, value: unknown) => {
    if (!isToken(key, value)) return value;
    tokens.push(value);
    return "";
  });
  return { content: json, sealedTokens: tokens.length > 0 ? vault.seal(tokens) : null };
}

export function openTokens(vault: Vault, row: SealedContent): Record<string, unknown> {
  const tokens = row.sealedTokens ? vault.open<string[]>(row.sealedTokens) : [];
  return JSON.parse(row.content, (key, value: unknown) =>
    isToken(key, value) ? (tokens.shift() ?? value) : value,
  ) as Record<string, unknown>;
}

/** Seals the tokens in forms that an earlier version has saved. */
export async function sealOlderForms({ db, database, vault }: Context): Promise<void> {
  const where = { sealedTokens: null, content: { contains: '"ownershipToken":"' } };
  const older = await db.form.findMany({ where, select: { id: true } });
  for (const { id } of older) {
    await database.transaction(async (tx) => {
      const row = await tx.form.findFirst({ where: { id, ...where } });
      if (row)
        await tx.form.update({ where: { id }, data: sealTokens(vault, openTokens(vault, row)) });
    });
  }
  if (older.length > 0) await database.scrub();
}
