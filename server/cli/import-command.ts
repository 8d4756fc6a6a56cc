import { Command } from "commander";
import type { Config } from "@/server/config/config";
import type { ImportFlags } from "./import";

export function importCommand(config: () => Config): Command {
  return new Command("import")
    .description("take over a stopped official Connector 7, before Pairline's first start")
    .option(
      "--from <source>",
      "a mongodb:// URL or a mongodump folder (default: database.connectionString)",
    )
    .option("--database <name>", "its database (default: database.dbName)")
    .option("--dry-run", "only report what would happen")
    .action(async (flags: ImportFlags) => (await import("./import")).runImport(config(), flags));
}
