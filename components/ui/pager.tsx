"use client";

import { useMessages } from "@/components/i18n/messages";
import { Button } from "./button";
import { uiMessages } from "./messages";
import type { Paging } from "./url-state";

export function Pager({ paging, nextCursor }: { paging: Paging; nextCursor?: string | null }) {
  const t = useMessages(uiMessages);
  if (!paging.cursor && !nextCursor) return null;

  return (
    <nav aria-label={t.pages} className="flex justify-end gap-2 border-t px-5 py-3">
      <Button size="sm" disabled={!paging.cursor} onClick={paging.previous}>
        {t.previous}
      </Button>
      <Button
        size="sm"
        disabled={!nextCursor}
        onClick={() => nextCursor && paging.next(nextCursor)}
      >
        {t.next}
      </Button>
    </nav>
  );
}
