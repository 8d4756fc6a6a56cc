import { join, resolve } from "node:path";
import { recordAudit } from "@/server/auth/audit";
import { backUp } from "@/server/backup/back-up";
import { timestamp } from "@/server/backup/key-files";
import type { Config } from "@/server/config/config";
import { masterKeyFile } from "@/server/config/master-key";
import { createLogger } from "@/server/runtime/logger";
import { databaseLocation, openStore, type Store } from "@/server/runtime/open-store";

export async function backupCommand(config: Config, typedFile?: string): Promise<void> {
  const file = resolve(typedFile ?? join(config.dataDir, "backups", `pairline-${timestamp()}.db`));
  const store = await openStore(config, { shared: true });
  try {
    await backUp(store.database, databaseLocation(config), file);
    await auditCommand(config, store, "data.backup");
  } finally {
    await store.database.close();
  }
  const key = config.masterKey ? "PAIRLINE_MASTER_KEY" : masterKeyFile(config);
  console.log(`Wrote ${file}`);
  console.log(
    `It cannot be restored without the master key, which is not in it. Keep a copy of ${key} elsewhere.`,
  );
}

export function auditCommand(config: Config, store: Store, action: string): Promise<void> {
  const access = { ...store, config, log: createLogger(config), now: () => new Date() };
  return recordAudit(access, { kind: "system", name: "cli" }, action);
}
