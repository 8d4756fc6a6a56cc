import { randomInt } from "node:crypto";
import { Command } from "commander";
import { crashRun } from "./crash-run";

const { kills, seed, postgresql, silence } = new Command("npm run test:crash --")
  .description(
    "Kills two Connectors and their Backbone at random, and checks that nothing is lost.",
  )
  .option("--kills <number>", "how many times to kill a process", Number, 500)
  .option("--seed <number>", "repeats an earlier run's choices", Number, randomInt(1e6))
  .option("--postgresql <url>", "runs one Connector there, as two replicas, in a schema of its own")
  .option("--silence <seconds>", "how long a silent call stays open", Number, 5)
  .parse()
  .opts();
if (![kills, seed, silence].every(Number.isInteger) || kills < 1)
  throw new Error("--kills, --seed and --silence take whole numbers.");

console.log(`${kills} kills with seed ${seed}`);
const tally = await crashRun({
  kills,
  seed,
  postgresql,
  silenceMs: silence * 1000,
  onProgress: (sofar) => console.log(JSON.stringify(sofar)),
});
console.log("Nothing was lost, and nothing happened twice:", tally);
