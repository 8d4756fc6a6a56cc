import { Command, Option } from "commander";
import type { Config } from "@/server/config/config";
import { locales } from "@/protocol/content/locale";
import type { InviteFlags } from "./flags";

const choice = (flags: string, description: string, choices: readonly string[]) =>
  new Option(flags, description).choices(choices);

/** `config` is read only when a server is needed, so that a dry run works anywhere. */
export function inviteCommand(config: () => Config): Command {
  return new Command("invite")
    .description(
      "give everyone in a spreadsheet a personal code, and print the rows with their links",
    )
    .requiredOption("--form <file>", "a Request as JSON, whose strings may hold {{Column name}}")
    .requiredOption("--list <file>", "the people, as CSV, XLSX, ODS or XLS")
    .option("--dry-run", "print each row's Request as one line of JSON; needs no server")
    .option("--reference <column>", "the column with your own reference")
    .option("--ask-if-empty", "ask for a detail instead of proposing it where its cell is empty")
    .option("--skip-problems", "leave out the rows that have a problem")

    .optionsGroup("Codes and letters:")
    .option(
      "--url <origin>",
      "the running Pairline (default: from HOST and PORT); the key is PAIRLINE_API_KEY",
    )
    .option("--name <name>", "the list's name (default: the file's)")
    .option(
      "--expires-at <date>",
      "the last day, or the moment, of the codes in ISO 8601 (default: in 60 days)",
    )
    .option("--time-zone <name>", "in which that day ends (default: this computer's)")
    .option("--email-column <column>", "e-mail each code to the address in this column")
    .option("--pin-length <digits>", "give each code its own PIN, of 4 to 16 digits")
    .option("--auto-accept", "accept everyone who answers")
    .addOption(choice("--language <code>", "of the letters (default: en)", locales))
    .option("--letter <file>", "the wording as JSON: sender, address, subject and text")
    .option("--letters <file>", "save the letters as a PDF")
    .option("--by-hand", "the letters are handed out, so a faulty address stops nothing")
    .option("--pin-sheets <file>", "save the PIN sheets as a PDF")

    .optionsGroup("Needed only when an error asks for it:")
    .option("--encoding <name>", "such as utf-8, windows-1252, windows-1250 or macintosh")
    .addOption(
      choice("--delimiter <name>", "between the cells of a CSV file", [
        "comma",
        "semicolon",
        "tab",
        "pipe",
      ]),
    )
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--header-row <number>", "the row with the headings")
    .addOption(choice("--date-order <order>", "of dates such as 03/04/2008", ["dmy", "mdy"]))
    .addOption(choice("--short-years <century>", "of dates such as 31.12.08", ["recent", "1900s"]))
    .addOption(choice("--decimal-mark <mark>", "of numbers such as 1.234", ["comma", "point"]))
    .addOption(
      choice("--short-postcodes <action>", "for 1067 where 01067 is likely", ["pad", "keep"]),
    )
    .action(async (flags: InviteFlags) => (await import("./invite")).invite(flags, config));
}
