import { PairlineError } from "@/protocol/content/errors";
import { ownRow, transact, type Context, type Step } from "../context";
import type { StoredFile } from "../object-schemas";
import {
  findFileRow,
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
  return becomeOwner(ctx, id, await ctx.backbone.regenerateOwnershipToken(id));
}

/** Takes over a loaded File. If an earlier try succeeded unnoticed, this gives the same result. */
export async function claimFile(
  ctx: Context,
  id: string,
  ownershipToken: string,
): Promise<StoredFile> {
  const { owner } = await ctx.backbone.getFile(id);
  const claimed =
    owner === ctx.identity.address
      ? await ctx.backbone.regenerateOwnershipToken(id)
      : await ctx.backbone.claimFile(id, ownershipToken);
  return becomeOwner(ctx, id, claimed);
}

function becomeOwner(
  ctx: Context,
  id: string,
  { newOwnershipToken }: { newOwnershipToken: string },
) {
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
