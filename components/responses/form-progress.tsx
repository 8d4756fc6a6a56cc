"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Progress } from "@/components/ui/progress";
import type { FormProgress as Counts } from "@/server/features/responses/progress";
import { messages } from "./messages";

/** "21 of 28 answered", above a bar. */
export function FormProgress({
  name,
  progress: { answered, asked },
}: {
  name: string;
  progress: Counts;
}) {
  const t = useMessages(messages);
  const format = useFormat();
  if (asked === 0) return <span className="text-[13px] text-muted">{t.notShared}</span>;
  return (
    <div>
      <p className="mb-1.5 text-[13px] font-normal text-muted tabular-nums">
        {t.answeredOf(format.number(answered), format.number(asked))}
      </p>
      <Progress label={name} value={answered} total={asked} />
    </div>
  );
}
