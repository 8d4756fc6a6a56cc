import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { withScratchFile } from "@/server/backup/sqlite-file";
import type { Config } from "@/server/config/config";
import { openDatabase } from "@/server/db/database";
import { Vault } from "@/server/db/vault";
import { readAccount } from "@/server/features/import/account";
import { checkBackbone, importConnector } from "@/server/features/import/import-connector";
import { openSource } from "@/server/features/import/open-source";
import { refusal } from "@/server/features/import/source";
import { assertEmpty } from "@/server/features/import/write-store";
import { connectToBackbone } from "@/server/network/backbone-http";
import { createLogger } from "@/server/runtime/logger";
import { databaseLocation, openConfiguredDatabase, openStore } from "@/server/runtime/open-store";
import type { Store } from "@/server/runtime/open-store";
import { coreSettings } from "@/server/config/core-settings";
import { auditCommand } from "./backup";
import { describeReport, progressBar } from "./import-output";

export interface ImportFlags {
  from?: string;
  database?: string;
  dryRun?: true;
}

export async function runImport(config: Config, flags: ImportFlags): Promise<void> {
  const { from = config.officialDatabase.url, database = config.officialDatabase.name } = flags;
  const { url: baseUrl, credentials } = config.backbone;
  if (!from) throw refusal("sourceUnreadable", "Say with --from where the official data is.");
  if (!baseUrl || !credentials) {
    throw refusal(
      "otherBackbone",
      "An Identity cannot move to the embedded Backbone. Give the official Connector's configuration with --config, or its Backbone by PAIRLINE_BACKBONE_URL, _CLIENT_ID and _CLIENT_SECRET.",
    );
  }

  const source = await openSource(from, database);
  const connection = connectToBackbone({ baseUrl, ...credentials });
  try {
    const account = await readAccount(source);
    const addressHost = config.backbone.addressHost ?? new URL(baseUrl).hostname;
    await checkBackbone(account, connection, addressHost);
    console.log(`Reading ${source.name}. The Backbone accepts its login.`);

    const into = (store: Store) =>
      importConnector({
        source,
        account,
        home: { ...store, connection, addressHost, now: () => new Date() },
        settings: coreSettings(config),
        log: createLogger(config),
        progress: progressBar(),
      });
    const report = await (flags.dryRun ? inScratchStore : inConfiguredStore)(config, into);

    const target = config.databaseUrl ? "the database of DATABASE_URL" : databaseLocation(config);
    console.log(describeReport(report));
    console.log(
      flags.dryRun
        ? `This was a dry run. Without --dry-run, it goes into ${target}.`
        : `Imported into ${target}. Start Pairline with the same settings, and never again the official Connector.`,
    );
  } finally {
    await Promise.all([source.close(), connection.close()]);
  }
}

async function inConfiguredStore<T>(config: Config, work: (store: Store) => Promise<T>) {
  const store = await openStore(config);
  try {
    const result = await work(store);
    await auditCommand(store.database, "data.import");
    return result;
  } finally {
    await store.database.close();
  }
}

/** A dry run is a real import into a temporary file, so it meets everything that the real one will. */
async function inScratchStore<T>(config: Config, work: (store: Store) => Promise<T>) {
  if (config.databaseUrl || existsSync(databaseLocation(config))) {
    const target = await openConfiguredDatabase(config, { shared: true });
    await assertEmpty(target.read).finally(() => target.close());
  }
  return withScratchFile(async (location) => {
    const database = await openDatabase({ location });
    return work({ database, vault: new Vault(randomBytes(32)) }).finally(() => database.close());
  });
}
