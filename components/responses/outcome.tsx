"use client";

import type { ComponentProps } from "react";
import { useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { Badge } from "@/components/ui/badge";
import { messages } from "./messages";

/** What has become of a Request, which we may have withdrawn. */
export function Outcome({
  isWithdrawn,
  status,
  result,
}: ComponentProps<typeof RequestOutcome> & { isWithdrawn: boolean }) {
  const t = useMessages(messages);
  return isWithdrawn ? (
    <Badge>{t.withdrawn}</Badge>
  ) : (
    <RequestOutcome status={status} result={result} />
  );
}
