"use client";

import { useId, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { FieldError } from "@/components/ui/field";
import { requestFormMessages } from "./messages";

interface QuestionProps {
  label: string;
  hint?: string;
  optional?: boolean;
  error?: string;
  /** Offered on an optional question whose controls cannot be emptied, such as radio buttons. */
  onClear?: () => void;
  children?: ReactNode;
}

/** An item that takes more than one control, or none, under one caption. */
export function Question({ label, hint, optional, error, onClear, children }: QuestionProps) {
  const t = useMessages(requestFormMessages);
  const id = useId();
  return (
    <div
      role="group"
      aria-labelledby={id}
      className="flex min-w-0 flex-col gap-2.5 in-data-large:gap-3.5 in-data-large:[&_label]:font-normal"
    >
      <div>
        <div className="flex items-baseline justify-between gap-2 text-[13px] in-data-large:text-base">
          <p id={id} className="font-semibold wrap-anywhere">
            {label}
          </p>
          {optional && !onClear && (
            <span className="text-xs text-muted in-data-large:text-sm">{t.optional}</span>
          )}
          {optional && onClear && (
            <button
              type="button"
              aria-label={t.clearAnswer(label)}
              className="link min-h-6 text-xs in-data-large:text-sm"
              onClick={onClear}
            >
              {t.clear}
            </button>
          )}
        </div>
        {hint && (
          <p className="mt-0.5 text-[13px] in-data-large:text-sm wrap-anywhere text-muted">
            {hint}
          </p>
        )}
      </div>
      <FieldError>{error}</FieldError>
      {children}
    </div>
  );
}
