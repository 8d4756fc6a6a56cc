import type { ReactNode } from "react";

export interface ChoiceText {
  /** Without a visible label, pass `aria-label`. */
  label?: ReactNode;
  hint?: ReactNode;
}

/** The words beside a checkbox, radio button or switch. The hint has the id `<id>-hint`. */
export function ChoiceLabel({ id, label, hint }: ChoiceText & { id: string }) {
  if (!label) return null;
  return (
    <div className="min-w-0 in-data-large:flex-1">
      <label htmlFor={id} className="cursor-pointer wrap-anywhere in-data-large:block">
        {label}
      </label>
      {hint && (
        <p id={`${id}-hint`} className="text-[13px] text-muted in-data-large:text-sm">
          {hint}
        </p>
      )}
    </div>
  );
}
