import type { Prisma } from "./client";
import type { Engine } from "./engine";

type Input<Model extends Prisma.ModelName> = Exclude<
  Prisma.TypeMap["model"][Model]["operations"]["createMany"]["args"]["data"],
  unknown[]
>;

/** Does what `createMany` does. Prisma compiles that anew on each call, at five times the cost. */
export type Insert = <Model extends Prisma.ModelName>(
  model: Model,
  rows: readonly Input<Model>[],
) => Promise<void>;

/** Both databases take about 32,000 parameters in one statement. */
const ROWS_PER_STATEMENT = 500;

export function inserter(engine: Engine, tx: Prisma.TransactionClient): Insert {
  return async (model, rows) => {
    for (const { columns, values } of statements(rows)) {
      let position = 0;
      const placeholder = () => (engine.dialect === "sqlite" ? "?" : `$${++position}`);
      const tuples = values.map((row) => `(${row.map(placeholder).join()})`);
      await engine.execute(
        tx,
        `INSERT INTO "${model}" (${columns}) VALUES ${tuples.join()}`,
        values.flat(),
      );
    }
  };
}

/** Neighbouring rows share a statement if they set the same columns. The others take their defaults. */
function statements(rows: readonly object[]): { columns: string; values: unknown[][] }[] {
  const groups: ReturnType<typeof statements> = [];
  for (const row of rows) {
    const given = Object.entries(row).filter(([, value]) => value !== undefined);
    const columns = given.map(([name]) => `"${name}"`).join();
    const values = given.map(([, value]): unknown => value);
    const last = groups.at(-1);
    if (last?.columns === columns && last.values.length < ROWS_PER_STATEMENT)
      last.values.push(values);
    else groups.push({ columns, values: [values] });
  }
  return groups;
}
