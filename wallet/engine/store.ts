import { type IDBPDatabase, openDB } from "idb";
import { WalletError } from "./problems";
import { emptyState, type State } from "./state";

export interface Store {
  isPersistent: boolean;
  /** A copy of its own for each caller. */
  read(): Promise<State>;
  /** Stores `state` only if the stored one still has the revision `basedOn`. */
  write(state: State, basedOn: number): Promise<boolean>;

  /** Scratch entries, such as opened codes and chosen Files, stay on this device and expire. */
  getScratch<T>(key: string): Promise<T | undefined>;
  /** `undefined` removes the entry. */
  setScratch(key: string, value: unknown): Promise<void>;
  clearScratch(): Promise<void>;
  close(): void;
}

const STATE = "state";
const SCRATCH = "scratch";
const SCRATCH_LIFE_MS = 30 * 24 * 3_600_000;

/** IndexedDB, or memory in a browser that refuses it. */
export function openStore(name: string): Promise<Store> {
  return indexedStore(name).catch(memoryStore);
}

async function indexedStore(name: string): Promise<Store> {
  const open = () =>
    openDB(name, 1, {
      upgrade(created) {
        created.createObjectStore(STATE);
        created.createObjectStore(SCRATCH).createIndex("at", "at");
      },
    });
  let database = await open();
  const expired = IDBKeyRange.upperBound(Date.now() - SCRATCH_LIFE_MS);
  for (const key of await database.getAllKeysFromIndex(SCRATCH, "at", expired)) {
    await database.delete(SCRATCH, key);
  }

  /** Safari drops the connection of a page in the background, so a failure gets a new one. */
  async function using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      return await work(database).catch(async () => {
        database.close();
        return work((database = await open()));
      });
    } catch (cause) {
      throw new WalletError({ kind: "storageFailed" }, { cause });
    }
  }

  return {
    isPersistent: true,
    read: () =>
      using(async (db) => ((await db.get(STATE, STATE)) as State | undefined) ?? emptyState()),

    write: (state, basedOn) =>
      using(async (db) => {
        // Strict, because a counter must be on the disk before its Message leaves.
        const { store, done } = db.transaction(STATE, "readwrite", { durability: "strict" });
        const putIfCurrent = async () => {
          const stored = (await store.get(STATE)) as State | undefined;
          if ((stored?.revision ?? 0) !== basedOn) return false;
          await store.put(state, STATE);
          return true;
        };
        const [isWritten] = await Promise.all([putIfCurrent(), done]);
        return isWritten;
      }),

    getScratch: <T>(key: string) =>
      using(async (db) => ((await db.get(SCRATCH, key)) as { value: T } | undefined)?.value),
    setScratch: (key, value) =>
      using(async (db) => {
        await (value === undefined
          ? db.delete(SCRATCH, key)
          : db.put(SCRATCH, { value, at: Date.now() }, key));
      }),
    clearScratch: () => using((db) => db.clear(SCRATCH)),
    close: () => database.close(),
  };
}

function memoryStore(): Store {
  let stored = emptyState();
  const scratch = new Map<string, unknown>();
  return {
    isPersistent: false,
    read: () => Promise.resolve(structuredClone(stored)),
    write(state, basedOn) {
      const isCurrent = stored.revision === basedOn;
      if (isCurrent) stored = structuredClone(state);
      return Promise.resolve(isCurrent);
    },
    getScratch: <T>(key: string) =>
      Promise.resolve(structuredClone(scratch.get(key)) as T | undefined),
    setScratch: (key, value) => Promise.resolve(void scratch.set(key, value)),
    clearScratch: () => Promise.resolve(scratch.clear()),
    close: () => undefined,
  };
}
