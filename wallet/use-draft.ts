import { useRef, useState } from "react";
import { isDraft } from "@/components/content/draft";
import { useHost } from "./host";

/**
 * State that survives a reload. The component must be keyed by `key`. Without a draft of its own,
 * it starts with a copy of the one under `earlierKey`.
 */
export function useDraft<Value extends object>(key: string, initial: Value, earlierKey?: string) {
  const { drafts } = useHost();
  const [value, setValue] = useState(() => {
    const earlier = earlierKey && drafts.load(earlierKey);
    if (earlier && !drafts.load(key)) drafts.save(key, earlier);
    const saved = drafts.load(key);
    return isDraft(saved) ? { ...initial, ...saved } : initial;
  });
  // Autofill changes several fields between two renders.
  const latest = useRef(value);

  function update(change: (current: Value) => Value) {
    latest.current = change(latest.current);
    drafts.save(key, latest.current);
    setValue(latest.current);
  }
  return [value, update] as const;
}
