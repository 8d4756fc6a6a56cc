"use client";

import { QRCodeSVG } from "qrcode.react";
import { useMessages } from "@/components/i18n/messages";
import { OpenAsPerson } from "@/components/sandbox/open-as-person";
import { CopyButton } from "@/components/ui/copy-button";
import type { Invitation } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { useDayFormat } from "../status";
import { DownloadLink } from "./download-link";
import { listMessages } from "./messages";

export function RowCode({
  listId,
  invitation: { row, link, pin, lastDay },
}: {
  listId: string;
  invitation: Invitation;
}) {
  const common = useMessages(messages);
  const t = useMessages(listMessages).rows;
  const formatDay = useDayFormat();
  if (!link || !lastDay) return null;
  const query = { row: String(row) };

  return (
    <div className="flex flex-wrap items-center gap-5">
      <QRCodeSVG
        value={link}
        size={168}
        marginSize={3}
        title={t.code}
        className="rounded-lg border"
      />
      <div className="flex flex-col items-start gap-2">
        <p className="text-[13px] text-muted">
          {common.validUntil} {formatDay(lastDay)}
          {pin && ` · PIN ${pin}`}
        </p>
        <div className="flex flex-wrap gap-2">
          <DownloadLink size="sm" listId={listId} file="letters" query={query}>
            {t.letter}
          </DownloadLink>
          {pin && (
            <DownloadLink size="sm" listId={listId} file="pins" query={query}>
              {t.pinSheet}
            </DownloadLink>
          )}
        </div>
        <CopyButton size="sm" value={link} label={t.copyLink} />
        <OpenAsPerson link={link} />
      </div>
    </div>
  );
}
