import type { ReactNode } from "react";

export function FileCard({ children }: { children: ReactNode }) {
  return <p className="rounded-xl border bg-surface px-4 py-3">{children}</p>;
}
