"use client";

import type { ComponentProps } from "react";
import { useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { Badge } from "@/components/ui/badge";
import { messages } from "./messages";

/** What has become of a Request, which we may have withdrawn, or they may have answered anew. */
export function Outcome({
  isWithdrawn,
  isReplaced,
  status,
  result,
}: ComponentProps<typeof RequestOutcome> & { isWithdrawn: boolean; isReplaced?: boolean }) {
  const t = useMessages(messages);
  return isWithdrawn || isReplaced ? (
    <Badge>{isWithdrawn ? t.withdrawn : t.replaced}</Badge>
  ) : (
    <RequestOutcome status={status} result={result} />
  );
}
