import { AsyncLocalStorage } from "node:async_hooks";

const current = new AsyncLocalStorage<{ database: object; isOpen: boolean }>();
let openCount = 0;

/** Runs a transaction's work so that everything it calls can tell that it is inside one. */
export async function insideTransaction<T>(database: object, work: () => Promise<T>): Promise<T> {
  const transaction = { database, isOpen: true };
  openCount++;
  try {
    return await current.run(transaction, work);
  } finally {
    transaction.isOpen = false;
    // Tracking slows every promise of the process, so it is on only while it is needed.
    if (--openCount === 0) current.disable();
  }
}

/** Throws inside a transaction: any, or one of `database`. Waiting there would stop all its writers. */
export function assertOutsideTransaction(what: string, database?: object): void {
  const transaction = current.getStore();
  if (transaction?.isOpen && (database ?? transaction.database) === transaction.database)
    throw new Error(`${what} must not be started inside a transaction.`);
}
