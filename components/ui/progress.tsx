import clsx from "clsx";

const fills = {
  info: "bg-accent",
  success: "bg-success",
  warning: "bg-warning",
  danger: "bg-danger",
  neutral: "bg-control",
};

interface ProgressProps {
  /** Names the bar for screen readers. Say the numbers in words beside it. */
  label: string;
  value: number;
  total: number;
  /** By default the accent, and green once it is full. */
  tone?: keyof typeof fills;
  className?: string;
}

export function Progress({ label, value, total, tone, className }: ProgressProps) {
  const share = total > 0 ? Math.min(1, value / total) : 0;
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.min(value, total)}
      aria-valuemax={total}
      className={clsx("h-2 overflow-hidden rounded-full bg-line", className)}
    >
      <div
        style={{ width: `${share * 100}%` }}
        className={clsx(
          "h-full rounded-full transition-[width]",
          share > 0 && "min-w-2",
          fills[tone ?? (share === 1 ? "success" : "info")],
        )}
      />
    </div>
  );
}
