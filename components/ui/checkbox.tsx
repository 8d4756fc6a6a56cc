"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { useId, type ComponentProps } from "react";
import { ChoiceLabel, type ChoiceText } from "./choice-label";

type ChoiceProps = Omit<ComponentProps<"input">, "type"> &
  ChoiceText & {
    onCheckedChange?: (checked: boolean) => void;
  };

export function Checkbox(props: ChoiceProps) {
  return <Choice type="checkbox" {...props} />;
}

export function Radio(props: ChoiceProps) {
  return <Choice type="radio" {...props} />;
}

function Choice({
  type,
  label,
  hint,
  className,
  onChange,
  onCheckedChange,
  ...props
}: ChoiceProps & { type: "checkbox" | "radio" }) {
  const ownId = useId();
  const id = props.id ?? ownId;
  const mark = "pointer-events-none invisible absolute peer-checked:visible";

  return (
    <div className={clsx("flex items-start gap-2.5 in-data-large:gap-3", className)}>
      <span className="relative flex h-5 in-data-large:h-6 shrink-0 items-center justify-center">
        <input
          type={type}
          id={id}
          aria-describedby={hint ? `${id}-hint` : undefined}
          className={clsx(
            "peer size-4 in-data-large:size-6 in-data-large:border-2 cursor-pointer appearance-none border border-control bg-surface checked:border-accent checked:bg-accent disabled:cursor-default disabled:opacity-50",
            type === "radio" ? "rounded-full" : "rounded-sm",
          )}
          onChange={(event) => {
            onChange?.(event);
            onCheckedChange?.(event.target.checked);
          }}
          {...props}
        />
        {type === "radio" ? (
          <span className={clsx(mark, "size-1.5 in-data-large:size-2.5 rounded-full bg-white")} />
        ) : (
          <Check
            aria-hidden
            strokeWidth={3.5}
            className={clsx(mark, "size-3 in-data-large:size-4 text-white")}
          />
        )}
      </span>
      <ChoiceLabel id={id} label={label} hint={hint} />
    </div>
  );
}
