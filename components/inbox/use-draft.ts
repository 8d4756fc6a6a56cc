import { useState } from "react";

/** State that outlasts Back and a reload. It is gone once the tab is closed or its user signs out. */
export function useDraft<Draft extends object>(name: string, blank: Draft) {
  const key = `pairline.draft.${name}`;
  const [stored, setStored] = useState(() => read<Draft>(key));

  function edit(change: Partial<Draft> | ((current: Draft) => Partial<Draft>)): void {
    setStored((current = blank) => {
      const next = { ...current, ...(typeof change === "function" ? change(current) : change) };
      write(key, JSON.stringify(next));
      return next;
    });
  }

  function discard(): void {
    setStored(undefined);
    write(key, undefined);
  }

  return { draft: { ...blank, ...stored }, isBlank: stored === undefined, edit, discard };
}

// There is no storage on the server, and a browser may refuse it. The draft then lasts as long as its page.

function read<Draft>(key: string): Draft | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(key) ?? "null") as Draft | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function write(key: string, text: string | undefined): void {
  try {
    if (text === undefined) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, text);
  } catch {
    return;
  }
}
