import type { Logger } from "pino";
import { openConnector } from "@/server/runtime/open-connector";
import type { Reader } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import { testClient } from "@/server/testing/bare-backbone";
import type { World } from "@/server/testing/world";
import { allTables, pagesOf, type AnyRow } from "../tables";

/** Every row of every table. */
export async function dump(db: Reader): Promise<Record<string, AnyRow[]>> {
  const tables: Record<string, AnyRow[]> = {};
  for (const table of allTables()) {
    const rows: AnyRow[] = (tables[table.name] = []);
    for await (const page of pagesOf(db, table)) rows.push(...page);
  }
  return tables;
}

/** A Connector in this world, on a database that the test has prepared. */
export function connectorOn(
  world: World,
  database: Database,
  vault: Vault,
  log: Logger = world.log,
) {
  const backbone = { baseUrl: world.backbone.url, ...testClient };
  return openConnector({ database, vault, backbone, log, now: world.now });
}
