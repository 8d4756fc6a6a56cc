"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps } from "react";
import { useFieldControl } from "./field";
import { controlClass } from "./input";

/** The browser's own select, which no imitation matches on a phone or with a screen reader. */
export function Select({ className, ...props }: ComponentProps<"select">) {
  return (
    <div className={clsx("relative min-w-0", className)}>
      <select
        {...useFieldControl()}
        className={clsx(controlClass, "h-9 appearance-none truncate pr-9")}
        {...props}
      />
      <ChevronDown
        aria-hidden
        className="pointer-events-none absolute top-1/2 right-3 size-4 -translate-y-1/2 text-muted"
      />
    </div>
  );
}
