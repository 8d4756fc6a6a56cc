import clsx from "clsx";
import type { ReactNode } from "react";

export const tones = {
  neutral: "bg-subtle text-muted",
  info: "bg-accent-soft text-accent-ink",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};

export type Tone = keyof typeof tones;

export function Badge({
  tone = "neutral",
  className,
  children,
}: {
  tone?: Tone;
  className?: string;
  children: ReactNode;
}) {
  return (
    <span
      className={clsx(
        "inline-flex h-5.5 shrink-0 items-center gap-1.5 rounded-md px-2 text-xs font-medium tracking-normal whitespace-nowrap",
        tones[tone],
        className,
      )}
    >
      {tone !== "neutral" && <span aria-hidden className="size-1.5 rounded-full bg-current" />}
      {children}
    </span>
  );
}
