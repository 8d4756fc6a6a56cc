"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";

interface FoldProps {
  summary: ReactNode;
  summaryClassName?: string;
  children: ReactNode;
}

/** Draws its content only while open, since a schema may contain itself. */
export function Fold({ summary, summaryClassName, children }: FoldProps) {
  const [open, setOpen] = useState(false);
  return (
    <details
      className="min-w-0"
      onToggle={(event) =>
        event.target === event.currentTarget && setOpen(event.currentTarget.open)
      }
    >
      <summary className={clsx("flex min-h-7 list-none items-center gap-1.5", summaryClassName)}>
        <ChevronRight
          aria-hidden
          className={clsx("size-4 shrink-0 text-muted transition-transform", open && "rotate-90")}
        />
        {summary}
      </summary>
      {open && children}
    </details>
  );
}
