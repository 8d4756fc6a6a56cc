import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "@/server/config/config";
import { generateKeyFile, findMasterKey, masterKeyFile } from "@/server/config/master-key";
import { PairlineError } from "@/protocol/content/errors";
import { type Database, openDatabase } from "@/server/db/database";
import { Vault } from "@/server/db/vault";

export interface Store {
  database: Database;
  vault: Vault;
}

export interface StoreOptions {
  /** For a command that works beside a running server, on data that is already there. */
  shared?: boolean;
}

export function databaseLocation({ databaseUrl, dataDir }: Config): string {
  return databaseUrl ?? join(dataDir, "pairline.db");
}

/** Opens the database together with the master key that fits it. A first start generates that key. */
export async function openStore(config: Config, options: StoreOptions = {}): Promise<Store> {
  const database = await openConfiguredDatabase(config, options);
  try {
    const vault = await database.exclusively("master-key", () => unlock(database, config, options));
    return { database, vault };
  } catch (error) {
    await database.close();
    throw error;
  }
}

export async function openConfiguredDatabase(
  config: Config,
  { shared }: StoreOptions = {},
): Promise<Database> {
  const location = databaseLocation(config);
  if (!config.databaseUrl) {
    if (shared && !existsSync(location)) {
      const message = `There is no database at ${location}; check PAIRLINE_DATA_DIR, or start Pairline once.`;
      throw new PairlineError("error.pairline.database.missing", message);
    }
    prepareDataFolder(config.dataDir);
  }

  try {
    return await openDatabase({ location, shared });
  } catch (cause) {
    if (cause instanceof PairlineError || !(cause instanceof Error)) throw cause;
    // A PostgreSQL URL may hold a password.
    const where = config.databaseUrl ? "of DATABASE_URL" : location;
    const reason = cause.message || (cause as NodeJS.ErrnoException).code;
    const message = `The database ${where} cannot be opened (${reason}).`;
    throw new PairlineError("error.pairline.database.unavailable", message, { cause });
  }
}

function prepareDataFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const message = `The data folder ${folder} cannot be written (${code}); make it writable, or set PAIRLINE_DATA_DIR.`;
    throw new PairlineError("error.pairline.dataFolderNotWritable", message, { cause });
  }
}

/** A sealed marker tells a wrong key at once, before anything else is sealed with it. */
export async function unlock(
  database: Database,
  config: Config,
  { shared }: StoreOptions,
): Promise<Vault> {
  const name = "key-check";
  const marker = await database.read.serverSecret.findUnique({ where: { name } });
  let key = findMasterKey(config);
  if (!key) {
    if (marker || shared) {
      const message = `The master key is missing; set PAIRLINE_MASTER_KEY, or put back ${masterKeyFile(config)}.`;
      throw new PairlineError("error.pairline.missingMasterKey", message);
    }
    prepareDataFolder(config.dataDir);
    key = generateKeyFile(masterKeyFile(config));
  }

  const vault = new Vault(key);
  if (marker) {
    vault.open(marker.sealedValue);
  } else if (!shared) {
    const data = { name, sealedValue: vault.seal(name) };
    await database.transaction((tx) => tx.serverSecret.create({ data }));
  }
  return vault;
}
