"use client";

import clsx from "clsx";
import type { ComponentProps } from "react";
import { useFieldControl } from "./field";

// 16 px on phones, as iOS zooms into anything smaller.
export const controlClass =
  "w-full min-w-0 rounded-lg border border-line-strong bg-surface px-3 text-base font-normal text-ink shadow-card transition-colors placeholder:text-muted hover:border-control focus-visible:-outline-offset-1 disabled:bg-subtle disabled:text-muted aria-invalid:border-danger aria-invalid:outline-danger sm:text-sm in-data-large:min-h-12 in-data-large:not-aria-invalid:border-control in-data-large:aria-invalid:border-2 in-data-large:sm:text-base";

export function Input({ className, ...props }: ComponentProps<"input">) {
  const file =
    props.type === "file" &&
    "cursor-pointer text-muted file:mr-3 file:h-full file:font-medium file:text-ink";
  return (
    <input
      {...useFieldControl()}
      className={clsx(controlClass, "h-9", file, className)}
      {...props}
    />
  );
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">) {
  return (
    <textarea
      rows={3}
      {...useFieldControl()}
      className={clsx(controlClass, "py-2", className)}
      {...props}
    />
  );
}
