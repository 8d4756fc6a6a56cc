"use client";

import clsx from "clsx";
import * as Radix from "radix-ui/switch";
import { useId, type ComponentProps, type ReactNode } from "react";

type SwitchProps = ComponentProps<typeof Radix.Root> & {
  /** Without a visible label, pass `aria-label`. */
  label?: ReactNode;
  hint?: ReactNode;
};

export function Switch({ label, hint, className, ...props }: SwitchProps) {
  const id = useId();
  return (
    <div className={clsx("relative flex items-start gap-2.5", className)}>
      <Radix.Root
        id={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        className="h-5 w-9 shrink-0 rounded-full bg-control p-0.5 transition-colors disabled:opacity-50 data-[state=checked]:bg-accent"
        {...props}
      >
        <Radix.Thumb className="block size-4 rounded-full bg-white transition-transform data-[state=checked]:translate-x-4" />
      </Radix.Root>
      {label && (
        <div className="min-w-0">
          <label htmlFor={id} className="cursor-pointer">
            {label}
          </label>
          {hint && (
            <p id={`${id}-hint`} className="text-[13px] text-muted">
              {hint}
            </p>
          )}
        </div>
      )}
    </div>
  );
}
