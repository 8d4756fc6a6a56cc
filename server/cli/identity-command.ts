import { Command } from "commander";
import type { Config } from "@/server/config/config";

/** `identity` and `identityDeletion`, under the names that the official Connector gives them. */
export function identityCommands(config: () => Config): Command[] {
  const identity = new Command("identity").description("show this Connector's Identity");
  identity
    .command("status")
    .description("print the address, and whether the Identity is being deleted")
    .action(async () => (await import("./identity")).showStatus(config()));

  const deletion = new Command("identityDeletion").description("delete this Connector's Identity");
  deletion
    .command("init")
    .description("tell all contacts, and have the Backbone delete it after its grace period")
    .option("--yes", "do not ask first")
    .action(async (options: { yes?: true }) =>
      (await import("./identity")).initDeletion(config(), options),
    );
  deletion
    .command("cancel")
    .description("keep the Identity, while the grace period lasts")
    .action(async () => (await import("./identity")).keepIdentity(config()));

  return [identity, deletion];
}
