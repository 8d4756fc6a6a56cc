import type { Writer } from "./client";
import type { Engine } from "./engine";

export type Outcome<T> = { value: T } | { error: unknown };

/** Runs `work` inside an open transaction, and undoes its writes alone if it throws. */
export async function withSavepoint<T>(
  engine: Engine,
  tx: Writer,
  work: (tx: Writer) => Promise<T>,
): Promise<Outcome<T>> {
  await engine.execute(tx, "SAVEPOINT part");
  let outcome: Outcome<T>;
  try {
    outcome = { value: await work(tx) };
  } catch (error) {
    outcome = { error };
    try {
      await engine.execute(tx, "ROLLBACK TO SAVEPOINT part");
    } catch {
      // The whole transaction is gone, and the first error says why.
      throw error;
    }
  }
  await engine.execute(tx, "RELEASE SAVEPOINT part");
  return outcome;
}
