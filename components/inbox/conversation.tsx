"use client";

import { ArrowDownLeft, ArrowUpRight } from "lucide-react";
import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { RelativeTime } from "@/components/ui/time";
import { messages } from "./messages";

/** The newest other Mails with this contact, so that a clerk sees whether a colleague has replied. */
export function Conversation({ conversation }: Outputs["inbox"]["message"]) {
  const t = useMessages(messages);
  if (conversation.length === 0) return null;
  return (
    <section aria-label={t.conversation} className="mt-2 text-[13px]">
      <p className="mb-1.5 font-medium text-muted">{t.conversation}</p>
      <ul className="divide-y rounded-lg border bg-surface">
        {conversation.map(({ id, isOwn, subject, author, createdAt }) => {
          const Direction = isOwn ? ArrowUpRight : ArrowDownLeft;
          return (
            <li key={id}>
              <Link
                href={`/messages/${id}`}
                prefetch={false}
                className="flex items-center gap-2 px-3 py-2 text-muted hover:bg-canvas"
              >
                <Direction
                  role="img"
                  aria-label={t.views[isOwn ? "sentMail" : "mail"]}
                  className="size-3.5 shrink-0"
                />
                <span className="flex-1 truncate">
                  <span className="text-ink">{subject || t.noSubject}</span>
                  {author && ` · ${author}`}
                </span>
                <RelativeTime value={createdAt} />
              </Link>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
