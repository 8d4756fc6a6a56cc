import { useState } from "react";
import type { Audience } from "@/components/sendings/audience";
import type { ContactFilter } from "@/server/features/contacts/filter";

interface Ticks {
  /** The filter under which they were set. Another filter starts without any. */
  key: string;
  /** How many matched when all were selected. `ids` then holds those who are left out. */
  all?: number;
  ids: ReadonlySet<string>;
}

export type ContactSelection = ReturnType<typeof useSelection>;

/** Contacts who were ticked, across pages, or all who match but for some. */
export function useSelection(filter: ContactFilter, shownIds: readonly string[]) {
  const key = JSON.stringify(filter);
  const none: Ticks = { key, ids: new Set() };
  const [stored, store] = useState(none);
  if (stored.key !== key) store(none);
  const { all, ids } = stored.key === key ? stored : none;

  const count = all === undefined ? ids.size : all - ids.size;
  // With `expected`, the server refuses if people have come or gone since they were selected.
  const to = all === undefined ? { ids: [...ids] } : { filter, except: [...ids], expected: count };

  return {
    audience: count > 0 ? ({ to, count } satisfies Audience) : undefined,
    isAll: all !== undefined,
    keys: all === undefined ? ids : new Set(shownIds.filter((id) => !ids.has(id))),
    onChange: (ticked: ReadonlySet<string>) => {
      if (all === undefined) return store({ key, ids: ticked });
      const leftOut = [...ids, ...shownIds].filter((id) => !ticked.has(id));
      store(ticked.size === 0 ? none : { key, all, ids: new Set(leftOut) });
    },
    selectAll: (matching: number) => store({ key, all: matching, ids: new Set() }),
    clear: () => store(none),
  };
}
