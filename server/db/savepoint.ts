import type { Writer } from "./client";

export type Outcome<T> = { value: T } | { error: unknown };

/** Runs `work` inside an open transaction, and undoes its writes alone if it throws. */
export async function withSavepoint<T>(
  tx: Writer,
  work: (tx: Writer) => Promise<T>,
): Promise<Outcome<T>> {
  await tx.exec("SAVEPOINT part");
  let outcome: Outcome<T>;
  try {
    outcome = { value: await work(tx) };
  } catch (error) {
    outcome = { error };
    try {
      await tx.exec("ROLLBACK TO SAVEPOINT part");
    } catch {
      // The whole transaction is gone, and the first error says why.
      throw error;
    }
  }
  await tx.exec("RELEASE SAVEPOINT part");
  return outcome;
}
