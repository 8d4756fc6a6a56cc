const KEEP_MS = 30 * 86_400_000;

/** What has been typed and not yet sent. */
export interface Drafts {
  load(key: string): unknown;
  save(key: string, draft: unknown): void;
  remove(key: string): void;
  clear(): void;
}

interface Saved {
  at: number;
  draft: unknown;
}

/**
 * Writes at every keystroke, as a page may be closed without notice. Without a `place`, or where
 * its storage is blocked or full, drafts last as long as the page.
 */
export function createDrafts(place?: { storage: () => Storage; name: string }): Drafts {
  const prefix = `${place?.name}.draft.`;
  const unsaved = new Map<string, unknown>();

  function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
    try {
      return place && action(place.storage());
    } catch {
      return undefined;
    }
  }

  const read = (name: string) =>
    withStorage((store) => JSON.parse(store.getItem(name) ?? "null") as Saved | null);

  function removeOlderThan(moment: number) {
    withStorage((store) => {
      for (const name of Object.keys(store))
        if (name.startsWith(prefix) && (read(name)?.at ?? 0) < moment) store.removeItem(name);
    });
  }
  removeOlderThan(Date.now() - KEEP_MS);

  return {
    load: (key) => unsaved.get(key) ?? read(prefix + key)?.draft,
    save(key, draft) {
      unsaved.set(key, draft);
      withStorage((store) => {
        store.setItem(prefix + key, JSON.stringify({ at: Date.now(), draft } satisfies Saved));
        unsaved.delete(key);
      });
    },
    remove(key) {
      unsaved.delete(key);
      withStorage((store) => store.removeItem(prefix + key));
    },
    clear() {
      unsaved.clear();
      removeOlderThan(Infinity);
    },
  };
}
