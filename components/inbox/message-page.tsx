"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Check } from "lucide-react";
import { useRouter } from "next/navigation";
import { PersonLink } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { JsonView } from "@/components/ui/json-view";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { ExactTime } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import { Conversation } from "./conversation";
import { MailText, ReplyButton, type Opened } from "./mail-parts";
import { messages } from "./messages";

export function MessagePage({ id }: { id: string }) {
  // Not kept, so that opening it again sees whether it is unread now.
  const query = useQuery(useTRPC().inbox.message.queryOptions({ id }, { gcTime: 0 }));
  return <QueryState query={query}>{(opened) => <MessageView {...opened} />}</QueryState>;
}

function MessageView(opened: Opened) {
  const { message, person, author } = opened;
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
            ? { href: "/mail?view=sentMail", label: t.views.sentMail }
            : { href: "/mail", label: t.title }
        }
        actions={
          requestId ? (
            <ButtonLink href={`/requests/${requestId}`}>{t.openRequest}</ButtonLink>
          ) : (
            mail && !isOwn && canWrite && <MailActions {...opened} />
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
              {author && ` · ${t.author} ${author}`}
            </p>
          </div>
        </div>
        <MailText {...opened} />
      </Card>
      <div className="flex flex-col gap-4">
        {mail && <Conversation {...opened} />}
        <JsonView value={message} defaultOpen={!mail} />
      </div>
    </div>
  );
}

function MailActions(opened: Opened) {
  const { id } = opened.message;
  const t = useMessages(messages);
  const router = useRouter();
  const trpc = useTRPC();
  const thenLeave = { onError: toastError, onSuccess: () => router.push("/mail") };
  const mark = useMutation(trpc.inbox.mark.mutationOptions(thenLeave));
  const finish = useMutation(trpc.home.update.mutationOptions(thenLeave));

  return (
    <>
      <Button variant="ghost" onClick={() => mark.mutate({ id, isRead: false })}>
        {t.markUnread}
      </Button>
      <ReplyButton {...opened} />
      {opened.isInQueue && (
        <Button
          variant="primary"
          icon={Check}
          loading={finish.isPending}
          onClick={() => finish.mutate({ kind: "mail", subject: id, isDone: true })}
        >
          {t.done}
        </Button>
      )}
    </>
  );
}
