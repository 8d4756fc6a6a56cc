"use client";

import clsx from "clsx";
import { ClipboardList, Mail, UserPlus } from "lucide-react";
import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { cardClass } from "@/components/ui/card";
import { Count } from "./count";
import { messages } from "./messages";

const tiles = [
  { kind: "contacts", href: "/contacts?view=pending", icon: UserPlus },
  { kind: "requests", href: "/inbox?view=requests&open=1", icon: ClipboardList },
  { kind: "mail", href: "/inbox?view=mail&open=1", icon: Mail },
] as const;

export function WaitingTiles({ waiting }: { waiting?: Outputs["home"]["waiting"] }) {
  const t = useMessages(messages);
  return (
    <ul className="grid grid-cols-3 gap-2 sm:gap-4">
      {tiles.map(({ kind, href, icon: Icon }) => (
        <li key={kind}>
          <Link
            href={href}
            prefetch={false}
            className={clsx(
              cardClass,
              "flex h-full flex-col justify-between gap-1.5 p-3 transition-colors hover:border-line-strong sm:px-5 sm:py-4",
            )}
          >
            <span className="flex items-center justify-between gap-2 text-[13px] font-medium text-muted">
              {t.waiting[kind]}
              <Icon aria-hidden strokeWidth={1.75} className="size-4 shrink-0 max-sm:hidden" />
            </span>
            <span
              className={clsx(
                "text-3xl font-semibold tracking-tight",
                !waiting?.[kind] && "text-muted",
              )}
            >
              {waiting ? <Count value={waiting[kind]} limit={waiting.limit} /> : "–"}
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
