"use client";

import { useFormat } from "@/components/i18n/format";

/** A number that the server stops counting at `limit`. */
export function Count({ value, limit = Infinity }: { value: number; limit?: number }) {
  return (
    <span className="tabular-nums">
      {useFormat().number(value)}
      {value >= limit && "+"}
    </span>
  );
}
