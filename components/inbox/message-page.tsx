"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Paperclip, Reply } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { PersonLink } from "@/components/contacts/person";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { Button, buttonClass, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { JsonView } from "@/components/ui/json-view";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { ExactTime } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import { ComposeDialog } from "./compose-dialog";
import { messages } from "./messages";

type Opened = Outputs["inbox"]["message"];

export function MessagePage({ id }: { id: string }) {
  // Not kept, so that opening it again sees whether it is unread now.
  const query = useQuery(useTRPC().inbox.message.queryOptions({ id }, { gcTime: 0 }));
  return <QueryState query={query}>{(opened) => <MessageView {...opened} />}</QueryState>;
}

function MessageView(opened: Opened) {
  const { message, person, attachments } = opened;
  const { isOwn, content, createdAt } = message;
  const t = useMessages(messages);
  const canWrite = useCan("operator");
  const mail = content["@type"] === "Mail" ? content : undefined;
  const requestId =
    content["@type"] === "Request"
      ? content.id
      : content["@type"] === "ResponseWrapper" && content.requestId;

  return (
    <div className="max-w-3xl">
      <PageHeader
        title={mail ? mail.subject || t.noSubject : t.message}
        back={
          isOwn
            ? { href: "/inbox?view=sentMail", label: t.views.sentMail }
            : { href: "/inbox?view=mail", label: t.title }
        }
        actions={
          requestId ? (
            <ButtonLink href={`/requests/${requestId}`}>{t.openRequest}</ButtonLink>
          ) : (
            mail && !isOwn && canWrite && <MailActions {...opened} subject={mail.subject} />
          )
        }
      />
      <Card className="mb-4">
        <div className="mb-5 flex items-center gap-3 border-b pb-4">
          <Avatar name={person.name} />
          <div className="min-w-0">
            <p className="font-medium">
              <span className="font-normal text-muted">{isOwn ? t.to : t.from}</span>{" "}
              <PersonLink person={person} />
            </p>
            <p className="text-[13px] text-muted">
              <ExactTime value={createdAt} />
            </p>
          </div>
        </div>
        {mail ? (
          <p className="leading-6 wrap-anywhere whitespace-pre-wrap">{mail.body}</p>
        ) : (
          <p className="text-muted">{t.notMail}</p>
        )}
        {attachments.length > 0 && <Attachments attachments={attachments} />}
      </Card>
      <JsonView value={message} defaultOpen={!mail} />
    </div>
  );
}

/** Opening a mail marks it as read, for everyone who shares this inbox. */
function MailActions({
  message: { id, wasReadAt },
  person,
  subject,
}: Opened & { subject: string }) {
  const t = useMessages(messages);
  const router = useRouter();
  const { mutate: mark } = useMutation(
    useTRPC().inbox.mark.mutationOptions({ onError: toastError }),
  );
  const [wasUnread] = useState(!wasReadAt);
  useEffect(() => {
    if (wasUnread) mark({ id, isRead: true });
  }, [id, mark, wasUnread]);

  return (
    <>
      <Button
        onClick={() =>
          mark({ id, isRead: false }, { onSuccess: () => router.push("/inbox?view=mail") })
        }
      >
        {t.markUnread}
      </Button>
      {person.contact?.status === "Active" && (
        <ComposeDialog
          to={person}
          subject={t.replySubject(subject).slice(0, 300)}
          trigger={
            <Button variant="primary" icon={Reply}>
              {t.reply}
            </Button>
          }
        />
      )}
    </>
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
            <span className="truncate">{filename}</span>
            <span className="font-normal text-muted">{format.bytes(filesize)}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
