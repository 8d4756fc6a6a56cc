"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useNameOf } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, type Inputs, type Outputs } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { itemLabel } from "@/protocol/content/labels";
import { messages } from "./messages";
import { ruleName } from "./rule-names";

type Match = Outputs["automation"]["dryRun"]["matches"][number];

const tones = {
  accept: "success",
  reject: "danger",
  wait: "neutral",
  overruled: "neutral",
} as const;

/** What a rule would have done to recent Requests. Without `rule`, the `AUTO_ACCEPT` preset. */
export function DryRun({ rule }: Inputs["automation"]["dryRun"]) {
  const t = useMessages(messages).dryRun;
  const query = useQuery(
    useTRPC().automation.dryRun.queryOptions({ rule }, { placeholderData: keepPreviousData }),
  );

  return (
    <QueryState query={query}>
      {({ examined, matches }) => (
        <div className="flex flex-col gap-3">
          <p role="status" className={examined === 0 ? "text-muted" : "font-medium"}>
            {examined === 0 ? t.nothingReceived : t.summary(matches.length, examined)}
          </p>
          {matches.length > 0 && (
            <ul
              tabIndex={0}
              aria-label={t.title}
              className="max-h-[26rem] divide-y overflow-y-auto rounded-lg border"
            >
              {matches.map((match) => (
                <MatchItem key={match.id} match={match} />
              ))}
            </ul>
          )}
        </div>
      )}
    </QueryState>
  );
}

function MatchItem({ match }: { match: Match }) {
  const t = useMessages(messages).dryRun;
  const locale = useLocale();
  const nameOf = useNameOf();
  const { title, firstItems, person, createdAt, actualResult, obstacle, overruledBy } = match;
  const verdict = overruledBy.length > 0 ? "overruled" : match.verdict;
  const remark = obstacle
    ? t.obstacles[obstacle]
    : verdict === "overruled" && t.overruled(ruleName(overruledBy.join(", "), locale));

  return (
    <li className="px-3.5 py-3">
      <div className="flex items-start justify-between gap-3">
        <p className="min-w-0 truncate font-medium">
          {title ?? firstItems.map((item) => itemLabel(item, locale)).join(", ")}
        </p>
        <Badge tone={tones[verdict]}>{t.verdicts[verdict]}</Badge>
      </div>
      <p className="text-[13px] wrap-anywhere text-muted">
        {nameOf(person)} · <RelativeTime value={createdAt} /> · {t.actual[actualResult ?? "open"]}
      </p>
      {remark && <p className="mt-1 text-[13px] wrap-anywhere">{remark}</p>}
    </li>
  );
}
