"use client";

import { Check, Copy } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Button, IconButton, type ButtonLook } from "./button";
import { copyText } from "./clipboard";
import { uiMessages } from "./messages";

interface CopyButtonProps extends Omit<ButtonLook, "icon"> {
  value: string;
  label?: string;
  iconOnly?: boolean;
}

export function CopyButton({ value, label, iconOnly, ...look }: CopyButtonProps) {
  const t = useMessages(uiMessages);
  const [copied, setCopied] = useState(false);

  async function copy() {
    if (!(await copyText(value))) return void window.prompt(t.copyFailed, value);
    setCopied(true);
    setTimeout(() => setCopied(false), 2000);
  }

  const shared = { icon: copied ? Check : Copy, onClick: () => void copy() };
  return (
    <>
      {iconOnly ? (
        <IconButton label={label ?? t.copy} {...shared} />
      ) : (
        <Button {...look} {...shared}>
          {label ?? t.copy}
        </Button>
      )}
      <span aria-live="polite" className="sr-only">
        {copied && t.copied}
      </span>
    </>
  );
}

/** An id, address or secret on one line, with a button that copies all of it. */
export function CopyText({ value, label }: { value: string; label?: string }) {
  return (
    <span className="relative -my-1.5 inline-flex max-w-full items-center gap-1">
      <code title={value} className="truncate text-xs">
        {value}
      </code>
      <CopyButton iconOnly value={value} label={label} />
    </span>
  );
}
