"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import Link from "next/link";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { hrefOf } from "@/components/shell/links";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { valueLabel } from "@/protocol/content/format-value";
import { contactMessages } from "./messages";
import { momentMessages } from "./timeline-messages";

const STEP = 20;
const MAX_MOMENTS = 1000;

export function Timeline({ id, peer }: { id: string; peer: string }) {
  const t = useMessages(contactMessages);
  const [limit, setLimit] = useState(STEP);
  const query = useQuery(
    useTRPC().contacts.timeline.queryOptions({ id, limit }, { placeholderData: keepPreviousData }),
  );
  const allEvents = (
    <ButtonLink
      size="sm"
      variant="ghost"
      className="-my-1.5 -mr-2.5"
      href={`/events?peer=${encodeURIComponent(peer)}`}
    >
      {t.allEvents}
    </ButtonLink>
  );

  return (
    <Card title={t.timeline} actions={allEvents}>
      <QueryState query={query}>
        {({ moments, hasMore }) => (
          <>
            <ol aria-label={t.timeline}>
              {moments.map((moment, index) => (
                <Moment key={index} {...moment} />
              ))}
            </ol>
            {hasMore && limit < MAX_MOMENTS && (
              <Button size="sm" className="mt-4" onClick={() => setLimit(limit + STEP)}>
                {t.more}
              </Button>
            )}
          </>
        )}
      </QueryState>
    </Card>
  );
}

function Moment({
  what,
  byUs,
  at,
  title,
  value,
  target,
}: Outputs["contacts"]["timeline"]["moments"][number]) {
  const locale = useLocale();
  const text = useMessages(momentMessages)[what]?.[byUs ? 1 : 0] ?? what;
  const subject = value ? valueLabel(value, locale) : title;

  return (
    <li className="group relative pb-4 pl-6 text-[13px]/5 last:pb-0">
      <span
        aria-hidden
        className="absolute top-5 -bottom-0.5 left-1 w-px bg-line group-last:hidden"
      />
      <span
        aria-hidden
        className={clsx(
          "absolute top-1.5 left-0 size-2.25 rounded-full border border-control",
          !byUs && "bg-control",
        )}
      />
      <div className="flex items-baseline justify-between gap-3">
        <p className="font-medium">
          {target ? (
            <Link href={hrefOf(target)} prefetch={false} className="rounded-xs hover:underline">
              {text}
            </Link>
          ) : (
            text
          )}
        </p>
        <RelativeTime value={at} className="text-xs text-muted" />
      </div>
      {subject && <p className="truncate text-muted">{subject}</p>}
    </li>
  );
}
