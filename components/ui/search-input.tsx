"use client";

import clsx from "clsx";
import { Search } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { Input } from "./input";

const typingPauseMs = 200;

interface SearchInputProps {
  label: string;
  value: string;
  /** Called once typing pauses. */
  onChange: (value: string) => void;
  className?: string;
}

export function SearchInput({ label, value, onChange, className }: SearchInputProps) {
  const [draft, setDraft] = useState<string>();
  if (draft === value) setDraft(undefined);

  const report = useEffectEvent(onChange);
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => report(draft), typingPauseMs);
    return () => clearTimeout(timer);
  }, [draft]);

  return (
    <div className={clsx("relative", className ?? "w-full sm:w-72")}>
      <Search
        aria-hidden
        className="pointer-events-none absolute top-2.5 left-3 size-4 text-muted"
      />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        className="pl-9"
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
      />
    </div>
  );
}
