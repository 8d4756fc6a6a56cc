"use client";

import clsx from "clsx";
import type { ComponentProps } from "react";
import { useFormat } from "@/components/i18n/format";

type ChipProps = ComponentProps<"button"> & { pressed: boolean; count?: number | string };

/** A filter that is on or off. */
export function Chip({ pressed, count, className, children, ...props }: ChipProps) {
  const format = useFormat();
  return (
    <button
      type="button"
      aria-pressed={pressed}
      className={clsx(
        "inline-flex h-8 max-w-full shrink-0 items-center gap-1.5 rounded-full border px-3 text-[13px] font-medium transition-colors",
        pressed
          ? "border-accent/40 bg-accent-soft text-accent-ink"
          : "border-line-strong bg-surface text-muted hover:text-ink",
        className,
      )}
      {...props}
    >
      <span className="truncate">{children}</span>
      {count !== undefined && (
        <span className="font-normal tabular-nums">
          {typeof count === "number" ? format.number(count) : count}
        </span>
      )}
    </button>
  );
}

interface ChipsProps<T extends string> {
  label: string;
  options: readonly { value: T; label: string; count?: number | string }[];
  value: T;
  onChange: (value: T) => void;
}

/** Filters of which exactly one is on. */
export function Chips<T extends string>({ label, options, value, onChange }: ChipsProps<T>) {
  return (
    <div role="group" aria-label={label} className="flex min-w-0 flex-wrap gap-1.5">
      {options.map((option) => (
        <Chip
          key={option.value}
          pressed={option.value === value}
          count={option.count}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </Chip>
      ))}
    </div>
  );
}
