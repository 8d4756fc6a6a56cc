"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { ReachNotice } from "@/components/going-live/reach-notice";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { Switch } from "@/components/ui/switch";
import { toastError } from "@/components/ui/toast";
import type { InvitationList } from "@/server/features/invitations/objects";
import { DownloadLink } from "./download-link";
import { listMessages } from "./messages";
import { openRow } from "./row-dialog";
import { useRowFilter } from "./use-row-filter";
import { WordingDialog } from "./wording-dialog";

export function LettersCard({ list }: { list: InvitationList }) {
  const t = useMessages(listMessages).letters;
  const format = useFormat();
  const language = useLocale();
  const update = useMutation(useTRPC().invitations.update.mutationOptions({ onError: toastError }));
  const [onlyReissued, setOnlyReissued] = useState(true);
  const { id: listId, round, pinLength } = list;
  const { search } = useRowFilter(list);
  const query = { search, ...(round > 1 && onlyReissued && !search && { round: String(round) }) };

  return (
    <Card
      title={t.title}
      description={
        search ? t.onlyMatching(search) : t.description(format.number(list.counts.Invited))
      }
      actions={<WordingDialog list={list} />}
    >
      <div className="flex flex-col gap-4">
        <ReachNotice />
        <LetterProblems listId={listId} />
        <div className="flex flex-wrap gap-2">
          <DownloadLink variant="primary" listId={listId} file="letters" query={query}>
            {t.download}
          </DownloadLink>
          {pinLength && (
            <DownloadLink listId={listId} file="pins" query={query}>
              {t.pins}
            </DownloadLink>
          )}
          <DownloadLink listId={listId} file="links" query={{ ...query, language }}>
            {t.links}
          </DownloadLink>
          {pinLength && (
            <DownloadLink
              listId={listId}
              file="links"
              query={{ ...query, language, withPins: "true" }}
            >
              {t.linksWithPins}
            </DownloadLink>
          )}
        </div>
        {round > 1 && !search && (
          <Checkbox
            label={t.onlyReissued}
            checked={onlyReissued}
            onCheckedChange={setOnlyReissued}
          />
        )}
        <Switch
          label={t.autoAccept}
          checked={list.autoAccept}
          onCheckedChange={(autoAccept) => update.mutate({ id: listId, autoAccept })}
        />
      </div>
    </Card>
  );
}

const shownProblems = 5;

function LetterProblems({ listId: id }: { listId: string }) {
  const t = useMessages(listMessages).letters;
  const language = useLocale();
  // It reads every row, so it is not asked again at each event.
  const { data: problems = [] } = useQuery(
    useTRPC().invitations.letterProblems.queryOptions({ id, language }, { meta: { live: false } }),
  );
  if (problems.length === 0) return null;
  return (
    <Notice tone="warning" title={t.problems}>
      <ul className="wrap-anywhere">
        {problems.slice(0, shownProblems).map(({ row, name, column, message }, index) => (
          <li key={index}>
            <button
              type="button"
              className="min-h-6 rounded-sm text-left underline"
              onClick={() => openRow(row)}
            >
              {t.place(row, [name, column].filter(Boolean).join(", "))}
            </button>{" "}
            {message}
          </li>
        ))}
      </ul>
      {problems.length > shownProblems && <p>{t.moreProblems}</p>}
    </Notice>
  );
}
