"use client";

import { Inbox } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { EmptyState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import type { ScreenProps } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

export function RequestsScreen({ holder: { contents, nameOf }, onRequest }: ScreenProps) {
  const t = useMessages(walletMessages);
  if (contents.requests.length === 0)
    return <EmptyState icon={Inbox} title={t.noRequests} description={t.noRequestsText} />;
  return (
    <>
      <ScreenHeading title={t.screens.requests} />
      <ul className="flex flex-col gap-2">
        {contents.requests.map(({ id, title, from, status, result, createdAt }) => (
          <li key={id}>
            <button
              type="button"
              className="flex w-full flex-col items-start rounded-xl border p-3 text-left hover:bg-subtle"
              onClick={() => onRequest(id)}
            >
              <span className="font-medium wrap-anywhere">{title ?? t.untitled}</span>
              <span className="mb-2 text-[13px] wrap-anywhere text-muted">
                {nameOf(from)} · <RelativeTime value={createdAt} />
              </span>
              <RequestOutcome status={status} result={result} />
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
