"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Switch } from "@/components/ui/switch";
import { toastError } from "@/components/ui/toast";
import type { InvitationList } from "@/server/features/invitations/objects";
import { EmbeddedWarning } from "../status";
import { DownloadLink } from "./download-link";
import { listMessages } from "./messages";
import { WordingDialog } from "./wording-dialog";

export function LettersCard({ list }: { list: InvitationList }) {
  const t = useMessages(listMessages).letters;
  const format = useFormat();
  const language = useLocale();
  const update = useMutation(useTRPC().invitations.update.mutationOptions({ onError: toastError }));
  const [onlyReissued, setOnlyReissued] = useState(true);
  const { id: listId, round, pinLength } = list;
  const query: Record<string, string> = round > 1 && onlyReissued ? { round: String(round) } : {};

  return (
    <Card
      title={t.title}
      description={t.description(format.number(list.counts.Invited))}
      actions={<WordingDialog list={list} />}
    >
      <div className="flex flex-col gap-4">
        <EmbeddedWarning />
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
        {round > 1 && (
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
