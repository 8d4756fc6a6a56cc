import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { ownRow, transact, type Context, type Step } from "../context";
import type { StoredFile } from "../object-schemas";
import {
  findFileRow,
  getFile,
  getFileRow,
  ownershipColumns,
  presentFile,
  type FileRow,
  type FileSecrets,
} from "./get";

/** Makes the old ownership token worthless, and lifts a lock. */
export async function regenerateOwnershipToken(ctx: Context, id: string): Promise<StoredFile> {
  const { isOwn } = await getFileRow(ctx, id);
  if (!isOwn)
    throw new PairlineError("error.runtime.files.notOwnedByYou", `The File ${id} is not ours.`);
  const { newOwnershipToken } = await ctx.backbone.regenerateOwnershipToken(id);
  if (await firstValid(ctx, id, [newOwnershipToken]))
    return becomeOwner(ctx, id, newOwnershipToken);
  throw new PairlineError(
    "error.pairline.files.ownershipTokenUnchanged",
    localized(
      `The Backbone has not put a new ownership token for the File ${id} into effect. The old one is kept.`,
      "Der Backbone hat das neue Übergabe-Token dieser Datei nicht übernommen. Das bisherige bleibt erhalten.",
    ),
    { status: 502 },
  );
}

/** Takes over a loaded File. If an earlier try succeeded unnoticed, this gives the same result. */
export async function claimFile(
  ctx: Context,
  id: string,
  ownershipToken: string,
): Promise<StoredFile> {
  const { owner } = await ctx.backbone.getFile(id);
  const { newOwnershipToken } =
    owner === ctx.identity.address
      ? await ctx.backbone.regenerateOwnershipToken(id)
      : await ctx.backbone.claimFile(id, ownershipToken);
  const stored = (await getFile(ctx, id)).ownershipToken;
  return becomeOwner(
    ctx,
    id,
    await firstValid(ctx, id, [newOwnershipToken, stored, ownershipToken]),
  );
}

/** A new token may not take effect. Its owner can try tokens without locking the File. */
async function firstValid(ctx: Context, id: string, tokens: (string | undefined)[]) {
  for (const token of tokens) {
    if (token && (await ctx.backbone.validateOwnershipToken(id, token)).isValid) return token;
  }
  return undefined;
}

function becomeOwner(ctx: Context, id: string, newOwnershipToken: string | undefined) {
  return transact(ctx, async (step) => {
    const row = await setOwner(
      step,
      await getFileRow(step, id),
      step.identity.address,
      newOwnershipToken,
    );
    return presentFile(step, row);
  });
}

export function setOwner(
  step: Step,
  row: FileRow,
  owner: string,
  ownershipToken?: string,
): Promise<FileRow> {
  step.lockAll();
  const secrets = { ...step.vault.open<FileSecrets>(row.sealedSecrets), ownershipToken };
  return step.db.file.update({
    where: ownRow(step, row.id),
    data: ownershipColumns(step, owner, secrets),
  });
}

/** Someone has claimed a File of ours. */
export async function noteClaimed(step: Step, id: string, owner: string): Promise<void> {
  const row = await findFileRow(step, id);
  if (!row) return;
  const claimed = row.owner === owner ? row : await setOwner(step, row, owner);
  announce(step, "transport.fileOwnershipClaimed", claimed);
}

/** Someone has tried a wrong ownership token on a File of ours. */
export async function noteLocked(step: Step, id: string): Promise<void> {
  const row = await findFileRow(step, id);
  if (!row || row.ownershipIsLocked) return;
  const locked = await step.db.file.update({
    where: ownRow(step, id),
    data: { ownershipIsLocked: true },
  });
  announce(step, "transport.fileOwnershipLocked", locked);
}

function announce(
  step: Step,
  name: `transport.fileOwnership${"Claimed" | "Locked"}`,
  row: FileRow,
): void {
  const file = { ...presentFile(step, row), ownershipToken: undefined };
  step.emit(name, file, { subject: row.id, peer: row.isOwn ? undefined : row.owner });
}
