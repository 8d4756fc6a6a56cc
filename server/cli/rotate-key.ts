import { existsSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { whileAlone } from "@/server/backup/exclusive-access";
import { installKey } from "@/server/backup/key-files";
import { assertSealedWith, reseal } from "@/server/backup/sealed";
import type { Config } from "@/server/config/config";
import { generateKeyFile, findMasterKey, masterKeyFile } from "@/server/config/master-key";
import { PairlineError } from "@/protocol/content/errors";
import type { Database } from "@/server/db/database";
import { Vault } from "@/server/db/vault";
import { auditCommand } from "./backup";
import { openConfiguredDatabase } from "@/server/runtime/open-store";

export interface RotateKeyFlags {
  newKeyFile?: string;
}

/**
 * The new key is on the disk before anything is sealed with it, and replaces the old one only after
 * the commit. Whenever the command dies, running it again finishes the work.
 */
export async function rotateKeyCommand(
  config: Config,
  { newKeyFile }: RotateKeyFlags = {},
): Promise<void> {
  const oldKey = findMasterKey(config);
  if (!oldKey)
    throw refusal(
      `There is no master key; set PAIRLINE_MASTER_KEY, or put back ${masterKeyFile(config)}.`,
    );
  if (config.masterKey && !newKeyFile) {
    throw refusal(
      "The key comes from PAIRLINE_MASTER_KEY, so say with --new-key-file where the new one goes.",
    );
  }
  const nextFile = resolve(newKeyFile ?? `${masterKeyFile(config)}.next`);
  if (!existsSync(dirname(nextFile)))
    throw refusal(`The folder ${dirname(nextFile)} does not exist.`);

  const database = await openConfiguredDatabase(config);
  try {
    await whileAlone(database, async () => {
      const newKey = generateKeyFile(nextFile);
      if (newKeyFile && newKey.equals(oldKey))
        throw refusal(`${nextFile} holds the key that is in use.`);
      const vault = new Vault(newKey);
      const rows = await resealUnlessDone(database, new Vault(oldKey), vault);
      await auditCommand(database, "data.rotateKey");
      console.log(`Sealed ${rows} rows with the new master key.`);

      if (config.masterKey)
        return console.log(`Set PAIRLINE_MASTER_KEY to the content of ${nextFile}.`);
      const keptAt = installKey(masterKeyFile(config), newKey);
      if (!newKeyFile) rmSync(nextFile);
      if (keptAt)
        console.log(
          `Earlier backups need the old key. Move ${keptAt} to where you keep their key.`,
        );
    });
  } finally {
    await database.close();
  }
}

async function resealUnlessDone(database: Database, from: Vault, to: Vault): Promise<number> {
  if ((await database.read.serverSecret.count()) === 0) {
    throw refusal(
      "The database holds nothing that is sealed; check PAIRLINE_DATA_DIR and DATABASE_URL.",
    );
  }
  const isDone = await assertSealedWith(database.read, to).then(
    () => true,
    () => false,
  );
  return isDone ? 0 : database.transaction((tx) => reseal(tx, from, to));
}

const refusal = (message: string) => new PairlineError("error.pairline.rotateKey", message);
