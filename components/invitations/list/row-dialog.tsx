"use client";

import { useMutation } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { CopyButton } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import type { Invitation, InvitationList } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { RowStatus } from "../status";
import { DownloadLink } from "./download-link";
import { listMessages } from "./messages";

interface Props {
  list: InvitationList;
  invitation: Invitation;
  name: string;
  onClose: () => void;
}

export function RowDialog({ list, invitation, name, onClose }: Props) {
  const t = useMessages(listMessages).rows;
  const remove = useMutation(
    useTRPC().invitations.deleteRow.mutationOptions({ onSuccess: onClose }),
  );
  const canChange = useCan("operator");
  const { row, status, cells, answers, relationshipId } = invitation;

  return (
    <Dialog open onOpenChange={onClose} title={name} description={<RowStatus status={status} />}>
      <div className="flex flex-col gap-6">
        {status === "Invited" && <Code listId={list.id} invitation={invitation} />}
        {answers.length > 0 && (
          <section>
            <h3 className="mb-3 font-semibold">{t.answers}</h3>
            <Details>
              {answers.map(({ label, text, correctedFrom }, position) => (
                <Detail key={position} label={label}>
                  {text}
                  {correctedFrom !== undefined && (
                    <p className="text-[13px] text-warning">{t.correctedFrom(correctedFrom)}</p>
                  )}
                </Detail>
              ))}
            </Details>
          </section>
        )}
        <section>
          <h3 className="mb-3 font-semibold">{t.fromList}</h3>
          <Details>
            {list.columns.map((column, index) => (
              <Detail key={column} label={column}>
                {cells[index] || "–"}
              </Detail>
            ))}
          </Details>
        </section>
        <DialogFooter cancel={false}>
          {canChange && (
            <Confirm
              title={t.remove}
              description={t.removeText}
              confirmLabel={t.remove}
              trigger={<Button variant="danger">{t.remove}</Button>}
              onConfirm={() => remove.mutateAsync({ id: list.id, row })}
            />
          )}
          {relationshipId && (
            <ButtonLink variant="primary" href={`/contacts/${relationshipId}`}>
              {t.contact}
            </ButtonLink>
          )}
        </DialogFooter>
      </div>
    </Dialog>
  );
}

function Code({
  listId,
  invitation: { row, link, pin, expiresAt },
}: {
  listId: string;
  invitation: Invitation;
}) {
  const common = useMessages(messages);
  const t = useMessages(listMessages).rows;
  const format = useFormat();
  if (!link || !expiresAt) return null;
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
          {common.validUntil} {format.date(expiresAt)}
          {pin && ` · PIN ${pin}`}
        </p>
        <CopyButton size="sm" value={link} label={t.copyLink} />
        <DownloadLink size="sm" listId={listId} file="letters" query={query}>
          {t.letter}
        </DownloadLink>
        {pin && (
          <DownloadLink size="sm" listId={listId} file="pins" query={query}>
            {t.pinSheet}
          </DownloadLink>
        )}
      </div>
    </div>
  );
}
