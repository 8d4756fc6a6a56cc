interface OpenSet {
  items: unknown[];
  result: Promise<unknown>;
}

/** Runs `work` once everything that can go on without I/O has done so. */
export function afterMicrotasks(work: () => void): void {
  queueMicrotask(() => process.nextTick(work));
}

/** Gathers the items that callers add under one name at the same moment, and handles them at once. */
export class SetCollector {
  readonly #open = new Map<string, OpenSet>();
  readonly #schedule: (work: () => void) => void;

  constructor(schedule: (work: () => void) => void = afterMicrotasks) {
    this.#schedule = schedule;
  }

  /** The first caller's `handle` serves all, so a name must always mean the same work. */
  add<Item, Result>(
    name: string,
    item: Item,
    handle: (items: Item[]) => Promise<Result> | Result,
  ): Promise<Result> {
    let set = this.#open.get(name);
    if (!set) {
      const items: Item[] = [];
      const result = new Promise<void>(this.#schedule).then(() => {
        this.#open.delete(name);
        return handle(items);
      });
      this.#open.set(name, (set = { items, result }));
    }
    set.items.push(item);
    return set.result as Promise<Result>;
  }
}
