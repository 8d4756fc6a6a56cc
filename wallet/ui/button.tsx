import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

const variants = {
  primary: "bg-accent text-white shadow-card hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface hover:bg-subtle",
  danger: "border border-danger/50 bg-surface text-danger hover:bg-danger-soft",
  quiet: "text-accent-ink hover:bg-accent-soft",
};

export type Variant = keyof typeof variants;

export function buttonClass(variant: Variant = "secondary"): string {
  return clsx(
    "flex min-h-12 w-full items-center justify-center gap-2 rounded-xl px-4 py-2 text-center font-semibold wrap-anywhere transition-colors",
    variants[variant],
  );
}

type ButtonProps = ComponentProps<"button"> & {
  variant?: Variant;
  icon?: LucideIcon;
  running?: boolean;
};

/** As wide as the screen, high enough for a thumb, and with room for long German words. */
export function Button({ variant, icon, running, children, onClick, ...props }: ButtonProps) {
  const Icon = running ? LoaderCircle : icon;
  return (
    <button
      type="button"
      className={buttonClass(variant)}
      aria-disabled={running || undefined}
      onClick={running ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {Icon && <Icon aria-hidden className={clsx("size-5 shrink-0", running && "animate-spin")} />}
      {children}
    </button>
  );
}
