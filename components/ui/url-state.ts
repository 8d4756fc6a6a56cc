import { useSearchParams } from "next/navigation";

const cursorParam = "after";
const rememberedPages = 20;

function changeUrl(
  change: (params: URLSearchParams) => void,
  method: "pushState" | "replaceState",
): void {
  const url = new URL(window.location.href);
  change(url.searchParams);
  // Next follows the History API, and unlike its router this needs no trip to the server.
  window.history[method](null, "", url);
}

/** Filters that live in the URL, so that a view can be bookmarked. A change leads back to the first page. */
export function useUrlState<Key extends string>(defaults: Record<Key, string>) {
  const params = useSearchParams();
  const state = { ...defaults };
  for (const key in defaults) state[key] = params.get(key) ?? defaults[key];

  function update(changes: Partial<Record<Key, string>>): void {
    changeUrl((next) => {
      next.delete(cursorParam);
      for (const key in changes) {
        const value = changes[key];
        if (value === undefined || value === defaults[key]) next.delete(key);
        else next.set(key, value);
      }
    }, "replaceState");
  }

  return [state, update] as const;
}

/** Sets or removes one parameter as a step that Back undoes. The page of a list stays. */
export function pushParam(name: string, value: string | undefined): void {
  changeUrl(
    (params) => (value === undefined ? params.delete(name) : params.set(name, value)),
    "pushState",
  );
}

/** Narrows a value from the URL, which anyone may have edited. */
export function oneOf<T extends string>(value: string, allowed: readonly T[]): T | undefined {
  return allowed.find((candidate) => candidate === value);
}

export interface Paging {
  /** Undefined on the first page. */
  cursor: string | undefined;
  next: (cursor: string) => void;
  previous: () => void;
}

/** Cursor paging. The URL holds the trail of cursors, as a cursor only leads forward. */
export function usePaging(): Paging {
  const trail = useSearchParams().getAll(cursorParam);
  const go = (cursors: string[]) =>
    changeUrl((params) => {
      params.delete(cursorParam);
      for (const cursor of cursors.slice(-rememberedPages)) params.append(cursorParam, cursor);
    }, "pushState");

  return {
    cursor: trail.at(-1),
    next: (cursor) => go([...trail, cursor]),
    previous: () => go(trail.slice(0, -1)),
  };
}
