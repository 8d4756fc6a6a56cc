import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PairlineError } from "@/protocol/content/errors";
import { auditRow } from "@/server/auth/audit";
import { backUp } from "@/server/backup/back-up";
import { timestamp } from "@/server/backup/key-files";
import type { Config } from "@/server/config/config";
import { masterKeyFile } from "@/server/config/master-key";
import type { Database } from "@/server/db/database";
import { databaseLocation, openConfiguredDatabase, openStore } from "@/server/runtime/open-store";

export interface PassphraseFlags {
  passphraseFile?: string;
}

const passphraseLength = { min: 12, max: 1000 };

export async function backupCommand(
  config: Config,
  typedFile?: string,
  flags: PassphraseFlags = {},
): Promise<void> {
  const passphrase = readPassphrase(config, flags);
  const name = `pairline-${timestamp()}.db${passphrase ? ".encrypted" : ""}`;
  const file = resolve(typedFile ?? join(config.dataDir, "backups", name));
  const location = databaseLocation(config);

  if (!config.databaseUrl && existsSync(location)) await backUp(location, file, { passphrase });
  else {
    const { database } = await openStore(config, { shared: true });
    await backUp(database, file, { passphrase }).finally(() => database.close());
  }
  console.log(`Wrote ${file}`);
  const key = config.masterKey ? "PAIRLINE_MASTER_KEY" : masterKeyFile(config);
  console.log(
    `It cannot be restored without ${passphrase ? "its passphrase and " : ""}the master key, which is not in it. Keep a copy of ${key} elsewhere.`,
  );

  try {
    const database = await openConfiguredDatabase(config, { shared: true });
    await auditCommand(database, "data.backup").finally(() => database.close());
  } catch (error) {
    console.warn(`Warning: The backup is whole, but is not in the audit log. ${String(error)}`);
  }
}

/** From the file's first line, or else from the environment. A flag's value would show in `ps`. */
export function readPassphrase(
  config: Config,
  { passphraseFile }: PassphraseFlags,
): string | undefined {
  const refusal = (message: string) =>
    new PairlineError("error.pairline.backup.passphrase", message);
  if (passphraseFile && !existsSync(passphraseFile))
    throw refusal(`${passphraseFile} does not exist.`);
  const passphrase = passphraseFile
    ? readFileSync(passphraseFile, "utf8").replace(/^\uFEFF|\r?\n[^]*/g, "")
    : config.backupPassphrase;
  const { min, max } = passphraseLength;
  if (passphrase !== undefined && (passphrase.length < min || passphrase.length > max))
    throw refusal(`A backup's passphrase needs ${min} to ${max} characters.`);
  return passphrase;
}

export function auditCommand(database: Database, action: string): Promise<void> {
  const entry = auditRow({ now: () => new Date() }, { kind: "system", name: "cli" }, action);
  return database.transaction((tx) => tx.insert("AuditEntry", [entry]));
}
