"use client";

import { useMutation } from "@tanstack/react-query";
import { Paperclip, Reply } from "lucide-react";
import { useEffect, useState } from "react";
import { MailBody } from "@/components/content/mail-body";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, buttonClass } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import { ComposeDialog } from "./compose-dialog";
import { messages } from "./messages";

export type Opened = Outputs["inbox"]["message"];

/** A Message's text and attachments. Seeing a Mail marks it as read, for this clerk only. */
export function MailText({ message: { id, content }, attachments, isUnread }: Opened) {
  const t = useMessages(messages);
  const canMark = useCan("operator");
  const { mutate: mark } = useMutation(
    useTRPC().inbox.mark.mutationOptions({ onError: toastError }),
  );
  const [wasUnread] = useState(isUnread);
  useEffect(() => {
    if (wasUnread && canMark) mark({ id, isRead: true });
  }, [id, mark, wasUnread, canMark]);

  return (
    <div className="leading-6">
      {content["@type"] === "Mail" ? (
        <MailBody body={content.body} format={content.bodyFormat} />
      ) : (
        <p className="text-muted">{t.notMail}</p>
      )}
      {attachments.length > 0 && <Attachments attachments={attachments} />}
    </div>
  );
}

export function ReplyButton({ message: { content, isOwn }, person }: Opened) {
  const t = useMessages(messages);
  const canWrite = useCan("operator");
  if (!canWrite || isOwn || content["@type"] !== "Mail" || person.contact?.status !== "Active")
    return null;
  return (
    <ComposeDialog
      to={person}
      subject={t.replySubject(content.subject).slice(0, 300)}
      trigger={<Button icon={Reply}>{t.reply}</Button>}
    />
  );
}

function Attachments({ attachments }: Pick<Opened, "attachments">) {
  const t = useMessages(messages);
  const format = useFormat();
  return (
    <ul aria-label={t.attachments} className="mt-6 flex flex-wrap gap-2">
      {attachments.map(({ id, filename, filesize }) => (
        <li key={id} className="max-w-full">
          <a href={`/console-api/files/${id}`} className={`${buttonClass()} max-w-full`}>
            <Paperclip aria-hidden className="size-4 shrink-0 text-muted" />
            <bdi className="truncate">{filename}</bdi>
            <span className="font-normal text-muted">{format.bytes(filesize)}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
