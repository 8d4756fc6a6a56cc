import clsx from "clsx";
import type { ReactNode } from "react";

export const cardClass = "min-w-0 rounded-xl border bg-surface shadow-card";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets a list or table reach the card's edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: CardProps) {
  return (
    <section className={clsx(cardClass, flush && "overflow-hidden", className)}>
      {title && (
        <div
          className={clsx(
            "flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-5 py-3.5",
            children && "border-b",
          )}
        >
          <div className="min-w-0 flex-1 basis-40">
            <h2 className="text-[15px] font-semibold tracking-tight wrap-anywhere">{title}</h2>
            {description && <p className="mt-0.5 text-[13px] text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children && <div className={clsx(!flush && "p-5")}>{children}</div>}
    </section>
  );
}
