"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { listMessages } from "./messages";

/** Those on an invitation list whom the search finds, and who have not answered. */
export function InvitedMatches({ search }: { search: string }) {
  const t = useMessages(listMessages);
  const query = useTRPC().search.invited.queryOptions(
    { text: search },
    { placeholderData: keepPreviousData },
  );
  const invited = useQuery(query).data ?? [];
  if (invited.length === 0) return null;

  return (
    <Card flush title={t.invited} className="mt-6">
      <ul className="divide-y">
        {invited.map(({ listId, listName, row, name, reference }) => (
          <li
            key={listId + row}
            className="relative flex flex-wrap gap-x-3 px-5 py-3 hover:bg-canvas"
          >
            <Link
              href={`/invitations/${listId}?row=${row}`}
              prefetch={false}
              className="rounded-xs font-medium wrap-anywhere after:absolute after:inset-0"
            >
              {name ?? `#${row}`}
            </Link>
            <span className="wrap-anywhere text-muted">
              {[reference, listName].filter(Boolean).join(" · ")}
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
