"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { cardClass } from "@/components/ui/card";
import { IconTile } from "@/components/ui/tint";
import { entryKinds, kindLooks, type Entry } from "./kinds";
import { messages } from "./messages";

interface QueueOverviewProps {
  /** Left out where the list shows something other than all that is open. */
  counts?: Outputs["home"]["counts"];
  kind?: Entry["kind"];
  onKind: (kind: Entry["kind"] | "") => void;
}

/** Stands beside the list until an entry is opened: how many of each kind wait. */
export function QueueOverview({ counts, kind, onKind }: QueueOverviewProps) {
  const t = useMessages(messages);
  const format = useFormat();
  return (
    <div className="flex flex-col items-center justify-center gap-6 bg-canvas p-8 max-xl:hidden">
      {counts && (
        <div className="grid w-full max-w-xl grid-cols-3 gap-3">
          {entryKinds.map((value) => (
            <button
              key={value}
              type="button"
              aria-pressed={value === kind}
              disabled={counts.kinds[value] === 0 && value !== kind}
              className={`${cardClass} flex flex-col items-start p-4 text-left transition-colors enabled:hover:border-accent disabled:bg-canvas disabled:text-muted disabled:shadow-none aria-pressed:border-accent`}
              onClick={() => onKind(value === kind ? "" : value)}
            >
              <IconTile {...kindLooks[value]} />
              <span className="mt-3 text-2xl font-semibold tracking-tight tabular-nums">
                {format.number(counts.kinds[value])}
                {counts.kinds[value] >= counts.limit && "+"}
              </span>
              <span className="text-[13px] text-muted">{t.totals[value]}</span>
            </button>
          ))}
        </div>
      )}
      <p className="text-muted">{t.choose}</p>
    </div>
  );
}
