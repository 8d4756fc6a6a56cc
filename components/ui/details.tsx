import type { ReactNode } from "react";

/** Labels beside their values; stacked where there is little room. */
export function Details({ children }: { children: ReactNode }) {
  return <dl className="@container flex flex-col gap-3.5">{children}</dl>;
}

export function Detail({ label, children }: { label: ReactNode; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-x-6 gap-y-0.5 @sm:grid-cols-[minmax(0,1fr)_minmax(0,2fr)]">
      <dt className="text-[13px]/5 wrap-anywhere text-muted">{label}</dt>
      <dd className="min-w-0 wrap-anywhere">{children}</dd>
    </div>
  );
}
