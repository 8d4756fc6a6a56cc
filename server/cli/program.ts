import { Command } from "commander";
import { version } from "@/package.json";
import type { Config } from "@/server/config/config";
import { loadConfig } from "@/server/config/load-config";
import { identityCommands } from "./identity-command";
import { importCommand } from "./import-command";
import { inviteCommand } from "./invite/command";
import type { StartFlags } from "./start";

// Each command loads its code when it runs, so that none pays for the others.
export const program = new Command("pairline")
  .description("An enmeshed Connector with an operator console")
  .version(version)
  .option("-c, --config <file>", "an official Connector's config.json")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Run pairline --help to see the commands.");

function load() {
  return loadConfig({ env: process.env, file: program.opts<{ config?: string }>().config });
}

function config(): Config {
  const { config, warnings } = load();
  for (const warning of warnings) console.warn(`Warning: ${warning}`);
  return config;
}

program
  .command("start")
  .description("run the console, the APIs and, unless another is configured, the embedded Backbone")
  .option("--lan [address]", "let phones on this network open codes, over plain HTTP")
  .option("--demo", "show an invented school, in a data folder of its own")
  .action(async ({ demo, ...flags }: StartFlags & { demo?: true }) => {
    if (demo) process.env.PAIRLINE_DEMO = "true";
    await (await import("./start")).start(config(), flags);
  });

program
  .command("backbone")
  .description("run the embedded Backbone alone")
  .option("--show-credentials", "print what a Connector needs to use it, and exit")
  .action(async (options: { showCredentials?: true }) => {
    const { backbone, showCredentials } = await import("./backbone");
    await (options.showCredentials ? showCredentials : backbone)(config());
  });

program
  .command("backup [file]")
  .description("write a backup, also while Pairline runs")
  .option("--passphrase-file <file>", "encrypt it with the passphrase in this file")
  .action(async (file: string | undefined, options: { passphraseFile?: string }) =>
    (await import("./backup")).backupCommand(config(), file, options),
  );

program
  .command("restore <file>")
  .description("fill the database from a backup")
  .option("--replace", "overwrite the data that is there")
  .option("--key-file <file>", "the backup's master key, if it is not the one in use")
  .option("--passphrase-file <file>", "the passphrase of an encrypted backup")
  .action(
    async (file: string, options: { replace?: true; keyFile?: string; passphraseFile?: string }) =>
      (await import("./restore")).restoreCommand(config(), file, options),
  );

program
  .command("rotate-key")
  .description("seal all secrets with a new master key")
  .option("--new-key-file <file>", "where the new key is, or is generated to")
  .action(async (options: { newKeyFile?: string }) =>
    (await import("./rotate-key")).rotateKeyCommand(config(), options),
  );

program.addCommand(importCommand(config));
program.addCommand(inviteCommand(config));
for (const command of identityCommands(config)) program.addCommand(command);

program
  .command("doctor")
  .description("check the configuration, the database, the master key, the Backbone and the clock")
  .action(async () => (await import("./doctor")).doctor(load));

program
  .command("user")
  .description("manage the console's users")
  .command("reset <name>")
  .description(
    "sign a user out, remove their password and second step, and print a link to set a new one",
  )
  .action(async (name: string) => (await import("./reset-user")).resetUserCommand(config(), name));
