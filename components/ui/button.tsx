import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps } from "react";

const variants = {
  primary:
    "bg-accent text-white shadow-card inset-shadow-2xs inset-shadow-white/25 hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink shadow-card hover:bg-subtle",
  ghost: "text-muted hover:bg-subtle hover:text-ink",
  danger: "border border-danger/40 bg-surface text-danger shadow-card hover:bg-danger-soft",
};

const sizes = {
  sm: "h-8 gap-1.5 px-2.5 text-[13px]",
  md: "h-9 gap-2 px-3.5",
  lg: "h-11 gap-2 px-5",
};

const base =
  "inline-flex shrink-0 items-center justify-center rounded-lg font-medium whitespace-nowrap transition-colors disabled:pointer-events-none disabled:opacity-50";

export interface ButtonLook {
  /** A view has one `primary` button at most. */
  variant?: keyof typeof variants;
  size?: keyof typeof sizes;
  icon?: LucideIcon;
}

export function buttonClass({ variant = "secondary", size = "md" }: ButtonLook = {}): string {
  return clsx(base, variants[variant], sizes[size]);
}

type ButtonProps = ComponentProps<"button"> & ButtonLook & { loading?: boolean };

export function Button({
  variant,
  size,
  icon,
  loading,
  className,
  children,
  onClick,
  ...props
}: ButtonProps) {
  const Icon = loading ? LoaderCircle : icon;
  return (
    <button
      type="button"
      className={clsx(buttonClass({ variant, size }), className)}
      // Not `disabled`, which would take the keyboard's focus away while the call runs.
      aria-disabled={loading || undefined}
      onClick={loading ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {Icon && <Icon aria-hidden className={clsx("size-4", loading && "animate-spin")} />}
      {children}
    </button>
  );
}

/** Leads to a page of the console. For a download, give an `<a>` the `buttonClass`. */
export function ButtonLink({
  variant,
  size,
  icon: Icon,
  className,
  children,
  ...props
}: ComponentProps<typeof Link> & ButtonLook) {
  return (
    <Link prefetch={false} className={clsx(buttonClass({ variant, size }), className)} {...props}>
      {Icon && <Icon aria-hidden className="size-4" />}
      {children}
    </Link>
  );
}

type IconButtonProps = ComponentProps<"button"> &
  Pick<ButtonLook, "variant"> & { icon: LucideIcon; label: string };

export function IconButton({
  icon: Icon,
  label,
  variant = "ghost",
  className,
  ...props
}: IconButtonProps) {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(base, variants[variant], "size-8", className)}
      {...props}
    >
      <Icon aria-hidden className="size-4" />
    </button>
  );
}
