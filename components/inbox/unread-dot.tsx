"use client";

import { useMessages } from "@/components/i18n/messages";
import { messages } from "./messages";

export function UnreadDot() {
  const { unread } = useMessages(messages);
  return <span role="img" aria-label={unread} className="size-2 shrink-0 rounded-full bg-accent" />;
}
