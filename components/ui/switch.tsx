"use client";

import clsx from "clsx";
import * as Radix from "radix-ui/switch";
import { useId, type ComponentProps } from "react";
import { ChoiceLabel, type ChoiceText } from "./choice-label";

type SwitchProps = ComponentProps<typeof Radix.Root> & ChoiceText;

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
      <ChoiceLabel id={id} label={label} hint={hint} />
    </div>
  );
}
