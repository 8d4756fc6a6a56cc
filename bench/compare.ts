import { bareSubject, durableCommitMs } from "./floor";
import { type Field, medianOf, race, resultRow } from "./race";
import { figure, printTable, verdict } from "./report";
import type { Stage } from "./stage";
import { chosenWorks } from "./works";

/** Pairline beside the official Runtime, and beside the least that the work can take. */
export async function compare(stage: Stage): Promise<void> {
  const { options } = stage;
  const field: Field = {
    Pairline: () => stage.pairline(),
    ...(!options.withoutOfficial && { Official: stage.official }),
  };
  const bare = async () => ({
    ...(await bareSubject(stage.connection)),
    pids: [],
    stop: () => Promise.resolve(),
  });
  const commitMs = await durableCommitMs();
  const rates = [];
  const ratios = [];
  const floors = [];

  for (const work of chosenWorks(options)) {
    // The floor goes first, which also warms up the Backbone for the others.
    const floorRuns = (await race(stage, work, { floor: bare }, options.runs)).get("floor");
    const results = await race(stage, work, field, options.runs);
    for (const [name, runs] of results) rates.push(resultRow(work, name, runs));

    const ours = medianOf(results.get("Pairline"), "wallMs");
    const ratio = medianOf(results.get("Official"), "wallMs") / ours;
    const Target = verdict(`${work.target} times`, ratio >= work.target);
    ratios.push({ Work: work.title, "Times the official rate": figure(ratio), Target });

    const [bareMs, cryptoMs] = [medianOf(floorRuns, "wallMs"), medianOf(floorRuns, "cryptoMs")];
    floors.push({
      Work: work.title,
      Cryptography: figure(cryptoMs),
      "Backbone calls": figure(bareMs - cryptoMs),
      "One commit": figure(commitMs),
      Floor: figure(bareMs + commitMs),
      Pairline: figure(ours),
      "Times the floor": figure(ours / (bareMs + commitMs)),
    });
  }

  printTable(`Rates: median (lowest to highest) of ${options.runs} runs`, rates);
  if (!options.withoutOfficial) printTable("Beside the official Runtime", ratios);
  printTable("The floor, in ms for each unit of work", floors);
}
