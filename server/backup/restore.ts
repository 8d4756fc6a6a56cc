import { existsSync } from "node:fs";
import { PairlineError } from "@/protocol/content/errors";
import type { Writer } from "@/server/db/client";
import { openDatabase, type Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import { whileAlone } from "./exclusive-access";
import { copyAll } from "./copy";
import { decryptFile, isEncrypted } from "./encryption";
import { allowForLostTime, readReplaced } from "./lost-time";
import { copySqliteFile, isPairlineDatabase, withScratchFile } from "./sqlite-file";
import { assertSealedWith } from "./sealed";

export interface RestoreOptions {
  file: string;
  /** Must be the one that the backup was sealed with. */
  vault: Vault;
  /** Whether data that is in the database may be overwritten. */
  replace?: boolean;
  passphrase?: string;
  now: Date;
}

export interface Restored {
  rows: number;
  /** Relationships in the backup that the replaced database knew to be erased. */
  erasedAgain: number;
}

/** Fills a database from a backup in one transaction. */
export function restore(
  target: Database,
  { file, vault, replace, passphrase, now }: RestoreOptions,
): Promise<Restored> {
  return whileAlone(target, () =>
    withBackup(file, passphrase, async (backup) => {
      await assertSealedWith(backup.read, vault);
      const lastAudited = await backup.read.auditEntry.findFirst({ orderBy: { at: "desc" } });
      const restored = await target.transaction(async (tx) => {
        if (!replace) await assertUnused(tx);
        const replaced = await readReplaced(tx, lastAudited?.at ?? new Date(0));
        const rows = await copyAll(
          { db: backup.read, dialect: "sqlite" },
          { db: tx, dialect: target.dialect },
        );
        return { rows, erasedAgain: await allowForLostTime(tx, replaced, now) };
      });
      if (replace) await target.scrub();
      return restored;
    }),
  );
}

/** Opens a copy, which is migrated if it is from an older Pairline. The backup stays as it is. */
function withBackup<T>(
  file: string,
  passphrase: string | undefined,
  work: (backup: Database) => Promise<T>,
): Promise<T> {
  const unreadable = (reason: string, cause?: unknown) =>
    new PairlineError("error.pairline.backup.unreadable", `${file} ${reason}.`, { cause });
  if (!existsSync(file)) throw unreadable("does not exist");

  return withScratchFile(async (location) => {
    try {
      if (!isEncrypted(file)) copySqliteFile(file, location);
      else if (passphrase !== undefined) decryptFile(file, location, passphrase);
      else {
        const message = `${file} is encrypted; pass --passphrase-file, or set PAIRLINE_BACKUP_PASSPHRASE.`;
        throw new PairlineError("error.pairline.backup.passphrase", message);
      }
    } catch (cause) {
      if (cause instanceof PairlineError) throw cause;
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
