import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { installKey } from "@/server/backup/key-files";
import { forgetMove, noteMove } from "@/server/backup/moved";
import { restore } from "@/server/backup/restore";
import type { Config } from "@/server/config/config";
import { findMasterKey, masterKeyFile, readKeyFile } from "@/server/config/master-key";
import { PairlineError } from "@/protocol/content/errors";
import { Vault } from "@/server/db/vault";
import { auditCommand, readPassphrase, type PassphraseFlags } from "./backup";
import { openConfiguredDatabase } from "@/server/runtime/open-store";

export interface RestoreFlags extends PassphraseFlags {
  replace?: boolean;
  keyFile?: string;
}

const ERASED_PEOPLE = `People who were erased after this backup was made are still in it. Pairline erases them again
if the database that it replaces knows of their erasure, or the Backbone does. An embedded Backbone
is restored with the data, and does not. Erase any others again yourself.`;

export async function restoreCommand(
  config: Config,
  file: string,
  flags: RestoreFlags = {},
): Promise<void> {
  const key = backupKey(config, flags.keyFile);
  const vault = new Vault(key);
  const passphrase = readPassphrase(config, flags);
  console.log(ERASED_PEOPLE);
  const database = await openConfiguredDatabase(config);
  try {
    const { rows, erasedAgain } = await restore(database, {
      file: resolve(file),
      vault,
      replace: flags.replace,
      passphrase,
      now: new Date(),
    });
    const keptAt = config.masterKey ? undefined : installKey(masterKeyFile(config), key);
    await auditCommand(database, "data.restore");
    forgetMove(config);
    await noteMove(config, database.read);
    console.log(
      `Restored ${rows} rows. Start Pairline, and never again the installation that the backup came from.`,
    );
    if (erasedAgain > 0)
      console.log(
        `The start will erase ${erasedAgain} of its contacts again, before it answers any call.`,
      );
    if (keptAt) console.log(`The master key that was in use here is kept as ${keptAt}.`);
  } finally {
    await database.close();
  }
}

function backupKey(config: Config, keyFile: string | undefined): Buffer {
  const refusal = (message: string) =>
    new PairlineError("error.pairline.missingMasterKey", message);
  if (keyFile && config.masterKey)
    throw refusal("Give the backup's key by PAIRLINE_MASTER_KEY or by --key-file, not both.");
  if (keyFile && !existsSync(keyFile)) throw refusal(`${keyFile} does not exist.`);

  const key = keyFile ? readKeyFile(keyFile) : findMasterKey(config);
  if (key) return key;
  throw refusal(
    "A backup needs the master key that it was made with; pass --key-file, or set PAIRLINE_MASTER_KEY.",
  );
}
