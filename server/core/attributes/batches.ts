/** Few enough values that several lists of them fit into one SQL statement. */
const BATCH = 200;

export function inBatches<T>(values: Iterable<T>): T[][] {
  const distinct = [...new Set(values)];
  const length = Math.ceil(distinct.length / BATCH);
  return Array.from({ length }, (_, index) => distinct.slice(index * BATCH, (index + 1) * BATCH));
}

/** The rows for any number of values. It makes no query for none. */
export async function findInBatches<T, Found>(
  values: Iterable<T>,
  find: (batch: T[]) => Promise<Found[]>,
): Promise<Found[]> {
  const found: Found[][] = [];
  for (const batch of inBatches(values)) found.push(await find(batch));
  return found.flat();
}
