"use client";

import { ChevronRight } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { CopyButton } from "./copy-button";
import { uiMessages } from "./messages";

export function CodeBlock({ code, label }: { code: string; label: string }) {
  return (
    <div className="relative min-w-0 rounded-lg border bg-canvas">
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className="max-h-96 overflow-auto rounded-lg p-3.5 pr-12 text-xs/5 wrap-anywhere whitespace-pre-wrap"
      >
        {code}
      </pre>
      <div className="absolute top-1.5 right-2.5">
        <CopyButton iconOnly value={code} />
      </div>
    </div>
  );
}

/** An object as the API has it, one click away. */
export function JsonView({
  value,
  label,
  defaultOpen = false,
  onOpen,
}: {
  value: unknown;
  label?: string;
  defaultOpen?: boolean;
  /** For a value that is too large to be loaded unasked. */
  onOpen?: () => void;
}) {
  const t = useMessages(uiMessages);
  const [open, setOpen] = useState(defaultOpen);

  return (
    <details
      open={open}
      onToggle={({ currentTarget }) => {
        setOpen(currentTarget.open);
        if (currentTarget.open) onOpen?.();
      }}
      className="group/json min-w-0"
    >
      <summary className="inline-flex h-7 list-none items-center gap-1 rounded-sm text-[13px] text-muted group-open/json:mb-2 hover:text-ink">
        <ChevronRight
          aria-hidden
          className="size-4 transition-transform group-open/json:rotate-90"
        />
        {label ?? t.rawJson}
      </summary>
      {open && <CodeBlock label={label ?? t.rawJson} code={JSON.stringify(value, null, 2)} />}
    </details>
  );
}
