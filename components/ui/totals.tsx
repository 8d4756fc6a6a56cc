"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { useFormat } from "@/components/i18n/format";
import { cardClass } from "./card";

/** A strip of figures above a table. */
export function Totals({ className, children }: { className?: string; children: ReactNode }) {
  return (
    <div className={clsx(cardClass, "overflow-hidden", className)}>
      <dl className="-mt-px -ml-px flex flex-wrap">{children}</dl>
    </div>
  );
}

interface TotalProps {
  label: string;
  /** Undefined while it loads. */
  value: number | string | undefined;
  /** Follows the figure, such as "of 28". */
  suffix?: string;
  /** Stands below the figure, such as a Progress or a link. */
  children?: ReactNode;
}

export function Total({ label, value, suffix, children }: TotalProps) {
  const format = useFormat();
  return (
    <div className="flex-1 basis-28 border-t border-l px-4 py-3 min-w-max sm:basis-36 sm:px-5 sm:py-4">
      <dt className="text-[13px] text-muted">{label}</dt>
      <dd className="mt-0.5">
        <span className="text-2xl font-semibold tracking-tight tabular-nums">
          {typeof value === "number" ? format.number(value) : (value ?? "–")}
        </span>
        {suffix && <span className="text-muted"> {suffix}</span>}
        {children && <div className="mt-2 text-[13px] text-muted">{children}</div>}
      </dd>
    </div>
  );
}
