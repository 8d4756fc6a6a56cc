import { type Field, medianOf, race, resultRow } from "./race";
import { figure, printTable } from "./report";
import type { Stage } from "./stage";
import { chosenWorks } from "./works";

/** Pairline on each database, beside the official Runtime. */
export async function compare(stage: Stage): Promise<void> {
  const { options } = stage;
  const { postgresql } = options;
  const contenders = {
    sqlite: () => stage.pairline(),
    postgresql: postgresql && (() => stage.pairline({ postgresql })),
    "postgresql-1ms": postgresql && (() => stage.pairline({ postgresql, delayMs: 1 })),
    official: stage.official,
  };
  const field: Field = {};
  for (const name of options.sides) {
    const start = contenders[name];
    if (start) field[name] = start;
    else console.log(`\n${name} was not measured, as that needs --postgresql.`);
  }

  for (const work of chosenWorks(options)) {
    const results = await race(stage, work, field, options.runs);
    const official = medianOf(results.get("official"), "wallMs");
    printTable(
      `${work.title}: median (lowest to highest) of ${options.runs} runs`,
      [...results].map(([name, runs]) => ({
        ...resultRow(work, name, runs),
        "Times the official rate": figure(official / medianOf(runs, "wallMs")),
      })),
    );
  }
}
