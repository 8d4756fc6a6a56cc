"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Notice } from "@/components/ui/notice";
import { goingLiveMessages } from "./messages";

/** Stands wherever codes are handed out, for as long as real people could not open them. */
export function ReachNotice({ className }: { className?: string }) {
  const t = useMessages(goingLiveMessages);
  const { data } = useQuery(useTRPC().goingLive.status.queryOptions());
  if (!data || data.reach === "everyone") return null;
  return (
    <Notice tone="warning" title={t.reach[data.reach]} className={className}>
      <Link href="/settings/going-live" prefetch={false} className="underline">
        {t.title}
      </Link>
    </Notice>
  );
}
