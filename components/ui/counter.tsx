"use client";

import { useMessages } from "@/components/i18n/messages";
import { uiMessages } from "./messages";

/** How many things wait behind a link or tab. It is not shown for none. */
export function Counter({ value = 0 }: { value?: number }) {
  const t = useMessages(uiMessages);
  if (value === 0) return null;
  return (
    <span className="relative min-w-5 rounded-full bg-accent-soft px-1.5 text-center text-xs/5 font-semibold text-accent-ink tabular-nums">
      {value > 99 ? "99+" : value}
      <span className="sr-only"> {t.waiting}</span>
    </span>
  );
}
