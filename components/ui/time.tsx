"use client";

import clsx from "clsx";
import { useSyncExternalStore } from "react";
import { useFormat } from "@/components/i18n/format";

const tickMs = 20_000;

function subscribe(onTick: () => void): () => void {
  const timer = setInterval(onTick, tickMs);
  return () => clearInterval(timer);
}

const currentTick = () => Math.floor(Date.now() / tickMs) * tickMs;

/** "5 minutes ago", kept current, with the exact time on hover. */
export function RelativeTime({ value, className }: { value: string; className?: string }) {
  const format = useFormat();
  const now = useSyncExternalStore(subscribe, currentTick, currentTick);
  return (
    <time
      dateTime={value}
      title={format.exact(value)}
      className={clsx("whitespace-nowrap", className)}
    >
      {format.relative(value, now)}
    </time>
  );
}

/** To the second and with its time zone, for what may have to be proven. */
export function ExactTime({ value }: { value: string }) {
  return <time dateTime={value}>{useFormat().exact(value)}</time>;
}
