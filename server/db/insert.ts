import type { Insert } from "./client";
import type { Driver } from "./driver";

/** Both databases take about 32,000 parameters in one statement. */
const ROWS_PER_STATEMENT = 500;

export function inserter(driver: Driver): Insert {
  return async (model, rows) => {
    for (const { columns, count, values } of statements(rows)) {
      const tuple = `(?${",?".repeat(values.length / count - 1)})`;
      const sql = `INSERT INTO "${model}" (${columns}) VALUES ${tuple}${`,${tuple}`.repeat(count - 1)}`;
      await driver.run({ sql, args: values });
    }
  };
}

/** Neighbouring rows share a statement if they set the same columns. The others take their defaults. */
function statements(rows: readonly object[]) {
  const groups: { columns: string; count: number; values: unknown[] }[] = [];
  for (const row of rows as Record<string, unknown>[]) {
    const names = Object.keys(row).filter((name) => row[name] !== undefined);
    const columns = `"${names.join('","')}"`;
    let group = groups.at(-1);
    if (group?.columns !== columns || group.count === ROWS_PER_STATEMENT)
      groups.push((group = { columns, count: 0, values: [] }));
    group.count++;
    for (const name of names) group.values.push(row[name]);
  }
  return groups;
}
