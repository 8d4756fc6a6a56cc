import { existsSync } from "node:fs";
import { PairlineError } from "@/protocol/content/errors";
import { RESTORED } from "@/server/core/restored/catch-up";
import type { Writer } from "@/server/db/client";
import { openDatabase, type Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import { whileAlone } from "./exclusive-access";
import { copyAll } from "./copy";
import { counterAfterRestore } from "./nonce-counter";
import { copySqliteFile, isPairlineDatabase, withScratchFile } from "./sqlite-file";
import { assertSealedWith } from "./sealed";

export interface RestoreOptions {
  file: string;
  /** Must be the one that the backup was sealed with. */
  vault: Vault;
  /** Whether data that is in the database may be overwritten. */
  replace?: boolean;
  now: Date;
}

/** Fills a database from a backup in one transaction, and gives the number of rows. */
export function restore(
  target: Database,
  { file, vault, replace, now }: RestoreOptions,
): Promise<number> {
  return whileAlone(target, () =>
    withBackup(file, async (backup) => {
      await assertSealedWith(backup.read, vault);
      return target.transaction(async (tx) => {
        if (!replace) await assertUnused(tx);
        const rows = await copyAll(
          { db: backup.read, dialect: "sqlite" },
          { db: tx, dialect: target.dialect },
        );
        await allowForLostTime(tx, now);
        return rows;
      });
    }),
  );
}

/** Opens a copy, which is migrated if it is from an older Pairline. The backup stays as it is. */
function withBackup<T>(file: string, work: (backup: Database) => Promise<T>): Promise<T> {
  const unreadable = (reason: string, cause?: unknown) =>
    new PairlineError("error.pairline.backup.unreadable", `${file} ${reason}.`, { cause });
  if (!existsSync(file)) throw unreadable("does not exist");

  return withScratchFile(async (location) => {
    try {
      copySqliteFile(file, location);
    } catch (cause) {
      throw unreadable(
        `cannot be read as a backup (${cause instanceof Error ? cause.message : "unknown cause"})`,
        cause,
      );
    }
    if (!isPairlineDatabase(location)) throw unreadable("is not a backup of Pairline");
    const backup = await openDatabase({ location });
    return work(backup).finally(() => backup.close());
  });
}

async function assertUnused(tx: Writer): Promise<void> {
  if ((await tx.identity.count()) + (await tx.backboneIdentity.count()) === 0) return;
  throw new PairlineError(
    "error.pairline.backup.targetInUse",
    "The database holds an Identity already. Restore into an empty one, or pass --replace to overwrite it.",
  );
}

/** The Connector may have gone on working after the backup, and what it did then is not recorded. */
async function allowForLostTime(tx: Writer, now: Date): Promise<void> {
  await tx.relationship.updateMany({ data: { counter: counterAfterRestore(now) } });
  await tx.job.updateMany({ data: { isInDoubt: true } });
  await tx.session.deleteMany();
  await tx.passwordLink.deleteMany();

  const identities = await tx.identity.findMany();
  await tx.syncItem.createMany({
    data: identities.map(({ id, lastSyncAt, createdAt }) => ({
      identityId: id,
      type: RESTORED,
      payload: JSON.stringify({ id: (lastSyncAt ?? createdAt).toISOString() }),
    })),
  });
}
