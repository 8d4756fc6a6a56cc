"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Checkbox } from "@/components/ui/checkbox";
import { FieldError } from "@/components/ui/field";
import type { ItemProps } from "./answer";
import { requestFormMessages } from "./messages";

/** A statement to agree to. It is never ticked in advance, even where it is required. */
export function TickItem({
  item,
  answer,
  onChange,
  problems,
  children,
}: ItemProps & { children: ReactNode }) {
  const t = useMessages(requestFormMessages);
  const error = problems[0]?.message;
  const hint = [item.description, !item.mustBeAccepted && t.optional].filter(Boolean).join(" · ");
  return (
    <div className="flex flex-col gap-1.5 in-data-large:flex-col-reverse">
      <Checkbox
        className={clsx(
          "rounded-lg border p-3 in-data-large:bg-surface in-data-large:p-4",
          error && "border-danger",
        )}
        label={children}
        hint={hint}
        aria-invalid={error ? true : undefined}
        checked={answer.ticked ?? false}
        onCheckedChange={(ticked) => onChange({ ticked })}
      />
      <FieldError>{error}</FieldError>
    </div>
  );
}
