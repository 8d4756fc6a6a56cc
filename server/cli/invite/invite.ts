import { once } from "node:events";
import { basename } from "node:path";
import type { Config } from "@/server/config/config";
import { formatPath, PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { compileForm } from "@/server/features/invitations/plan/fill-form";
import { describeProblem } from "@/server/features/invitations/plan/describe-problem";
import { asForm } from "@/server/features/invitations/plan/json";
import { planOptionsSchema } from "@/server/features/invitations/plan/options";
import { assertReady, planInvitations, type Plan } from "@/server/features/invitations/plan/plan";
import { Ambiguity, type Question } from "@/server/spreadsheet/reading";
import type { InviteFlags } from "./flags";
import { readInput, readJsonInput } from "./read-inputs";

/** Results go to standard output, and everything that is said about them to standard error. */
export async function invite(flags: InviteFlags, config: () => Config): Promise<void> {
  try {
    const form = await readJsonInput("--form", flags.form);
    const file = await readInput("--list", flags.list);
    const options = await planOptionsFrom(flags);
    const plan = await planInvitations(file, asForm(form), options, new Date());
    reportOn(plan, flags, "onNewRelationship" in form);

    if (flags.dryRun) return await printRequests(plan);
    const { submit } = await import("./submit");
    await submit(config(), flags, new File([new Uint8Array(file)], basename(flags.list)), {
      ...options,
      form,
    });
  } catch (error) {
    throw error instanceof PairlineError ? inTermsOfFlags(error) : error;
  }
}

async function planOptionsFrom(flags: InviteFlags) {
  const { encoding, delimiter, sheet, dateOrder, shortYears, decimalMark, shortPostcodes } = flags;
  const headerRow = flags.headerRow === undefined ? undefined : Number(flags.headerRow);
  const { reference, askIfEmpty, skipProblems, emailColumn } = flags;
  const { timeZone = new Intl.DateTimeFormat().resolvedOptions().timeZone } = flags;
  const reading = {
    encoding: encoding?.toLowerCase(),
    delimiter,
    sheet,
    headerRow,
    dateOrder,
    shortYears,
    decimalMark,
    shortPostcodes,
  };
  const wording = flags.letter && (await readJsonInput("--letter", flags.letter));
  const letter = { ...(flags.language && { language: flags.language }), ...wording };
  const byPost = flags.letters !== undefined && !flags.byHand;
  return parse(planOptionsSchema, {
    reading,
    reference,
    askIfEmpty,
    skipProblems,
    letter,
    byPost,
    emailColumn,
    timeZone,
  });
}

/** Tells everything at once, so that one run is enough to mend a file. */
function reportOn(plan: Plan, flags: InviteFlags, isWholeTemplate: boolean): void {
  for (const note of plan.notes) console.error(`Note: ${note}`);
  for (const problem of plan.problems) {
    const kind = problem.isDoubt ? "Note: " : flags.skipProblems ? "Skipped: " : "";
    console.error(`${kind}${describeProblem(problem)}`);
  }

  const obstacles = [
    ...plan.formFaults.map(
      ({ path, message }) =>
        `${flags.form}: ${formatPath(path.slice(isWholeTemplate ? 0 : 1))}: ${message}`,
    ),
    ...plan.questions.map(describeQuestion),
  ];
  if (plan.unresolved > 0) {
    const count =
      plan.unresolved === 1 ? "1 row has a problem" : `${plan.unresolved} rows have problems`;
    obstacles.push(`${count}, so nothing is created. Correct the file, or pass --skip-problems.`);
  }
  if (obstacles.length > 0)
    throw new PairlineError("error.pairline.invitations.problems", obstacles.join("\n"));
  assertReady(plan);
}

async function printRequests({ recipe, rows }: Plan): Promise<void> {
  const fill = compileForm(recipe);
  for (const row of rows.filter(({ isSkipped }) => !isSkipped)) {
    const line = `${JSON.stringify(fill(row).content?.onNewRelationship)}\n`;
    if (!process.stdout.write(line)) await once(process.stdout, "drain");
  }
}

const flagFor = (option: string | number) =>
  `--${String(option).replace(/[A-Z]/g, "-$&").toLowerCase()}`;

function describeQuestion({ option, message, choices }: Question): string {
  const ways = choices.map(({ value, result }) => {
    const argument = /^[\w-]+$/.test(value) ? value : JSON.stringify(value);
    return `${flagFor(option)} ${argument}${result ? ` (${result})` : ""}`;
  });
  return `${message} Pass ${ways.join(" or ")}.`;
}

/** Each option is a flag of the same name. */
function inTermsOfFlags(error: PairlineError): PairlineError {
  if (error instanceof Ambiguity)
    return new PairlineError(error.code, describeQuestion(error.question));
  const [option, ...rest] = error.path[0] === "reading" ? error.path.slice(1) : error.path;
  if (option === undefined || String(option).startsWith("--")) return error;
  return new PairlineError(error.code, error.message, {
    path: [flagFor(option), ...rest],
    cause: error,
  });
}
