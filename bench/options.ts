import { Command, InvalidArgumentError, Option } from "commander";

export const sectionNames = [
  "compare",
  "floor",
  "latency",
  "scale",
  "footprint",
  "replicas",
  "sending",
  "wallets",
  "scan",
  "invitations",
  "import",
] as const;
const sideNames = ["sqlite", "postgresql", "postgresql-1ms", "official"] as const;
export const workNames = ["onboardings", "round-trips", "templates"] as const;

export interface Options {
  sections: (typeof sectionNames)[number][];
  works: (typeof workNames)[number][];
  sides: (typeof sideNames)[number][];
  runs: number;
  onboardings: number;
  roundTrips: number;
  templates: number;
  relationships: number;
  invitations: number;
  imported: number;
  samples: number;
  recipients: number;
  wallets: number;
  keep?: string;
  prepareOnly?: true;
  postgresql?: string;
  profile?: string;
}

export function readOptions(): Options {
  return new Command("npm run bench --")
    .description("Measures Pairline beside the official Runtime, and prints Markdown tables.")
    .addOption(
      new Option("--sections <names...>", "what to measure")
        .choices(sectionNames)
        .default(["compare", "latency", "footprint"]),
    )
    .addOption(
      new Option("--works <names...>", "the work for compare, floor and replicas")
        .choices(workNames)
        .default(workNames),
    )
    .addOption(
      new Option("--sides <names...>", "who runs in compare").choices(sideNames).default(sideNames),
    )
    .option("--runs <number>", "runs of each work, and starts", positive, 5)
    .option("--onboardings <number>", "onboardings in a run", positive, 1000)
    .option("--round-trips <number>", "round trips in a run", positive, 1008)
    .option("--templates <number>", "templates in a run", positive, 1000)
    .option(
      "--relationships <number>",
      "the larger size for scale; the smaller is a tenth",
      positive,
      100_000,
    )
    .option(
      "--invitations <number>",
      "the larger list of invitations; the smaller is a tenth",
      positive,
      10_000,
    )
    .option("--imported <number>", "Relationships in the imported dump", positive, 100_000)
    .option("--samples <number>", "calls behind each percentile", positive, 100)
    .option(
      "--recipients <number>",
      "people who are sent one form; a tenth get a document, and a hundredth are erased",
      positive,
      20_000,
    )
    .option(
      "--wallets <number>",
      "wallets that answer at once; ten times as many idle",
      positive,
      500,
    )
    .option("--keep <folder>", "keep the data that scale prepares there, for later runs")
    .option("--prepare-only", "with --keep: prepare that data, and measure nothing")
    .option("--postgresql <url>", "a database in which schemas may be created and dropped")
    .option(
      "--profile <folder>",
      "write a CPU profile of each Pairline process there, which slows it",
    )
    .parse()
    .opts<Options>();
}

function positive(text: string): number {
  if (/^[1-9]\d{0,7}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 1 to 99999999.");
}
