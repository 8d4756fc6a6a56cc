const TYPING_PAUSE_MS = 600;
const RETRY_MS = 3000;

export interface SaveState {
  isSaved: boolean;
  /** Why the last attempt failed. */
  error?: unknown;
}

/** `revision` is the one that was edited, or undefined to overwrite. Gives the new revision. */
type Send<Value> = (value: Value, revision: number | undefined) => Promise<number>;

/**
 * Saves the latest value once typing pauses. Saves never overlap, so none overtakes another. After a
 * failure that `isTransient`, it tries again by itself.
 */
export function createAutosave<Value>(
  initial: Value,
  initialRevision: number,
  send: Send<Value>,
  isTransient: (error: unknown) => boolean = () => false,
) {
  const listeners = new Set<() => void>();
  let latest = initial;
  /** Unknown while a save is on its way, and after one that may or may not have arrived. */
  let stored: string | undefined = JSON.stringify(initial);
  let revision = initialRevision;
  let state: SaveState = { isSaved: true };
  let queue: Promise<unknown> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function report(error?: unknown) {
    const isSaved = JSON.stringify(latest) === stored;
    state = isSaved ? { isSaved } : { isSaved, error };
    for (const listener of listeners) listener();
  }

  async function saveLatest(overwrite: boolean): Promise<number> {
    const text = JSON.stringify(latest);
    if (text === stored) return revision;
    stored = undefined;
    try {
      revision = await send(latest, overwrite ? undefined : revision);
    } catch (error) {
      report(error);
      if (isTransient(error)) saveAfter(RETRY_MS);
      throw error;
    }
    stored = text;
    report();
    return revision;
  }

  /** Saves now, and gives the revision that holds the latest value. */
  function flush({ overwrite = false } = {}): Promise<number> {
    clearTimeout(timer);
    const saving = queue.then(() => saveLatest(overwrite));
    // A failure shows in the state, so callers need not wait for the result.
    queue = saving.catch(() => undefined);
    return saving;
  }

  function saveAfter(milliseconds: number) {
    clearTimeout(timer);
    timer = setTimeout(() => void flush(), milliseconds);
  }

  return {
    flush,
    state: () => state,
    change(value: Value) {
      latest = value;
      report(state.error);
      saveAfter(TYPING_PAUSE_MS);
    },
    subscribe: (listener: () => void) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
