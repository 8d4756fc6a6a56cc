import { Download, FileText as DocumentIcon } from "lucide-react";
import { lazy, Suspense, useEffect } from "react";
import { downloadFile, useFileStore } from "@/components/content/file-store";
import { FileLink } from "@/components/content/file-text";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useHost, useSenders, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { newsMessages } from "../messages/news";
import { Button } from "../ui/button";
import { FileCard } from "../ui/file-card";
import { BackLink, ButtonLink } from "../ui/link";
import { ErrorNotice, Notice } from "../ui/notice";
import { Screen } from "../ui/screen";
import { useAction } from "../ui/use-action";
import { MissingScreen } from "./missing-screen";

function PlainBody({ body }: { body: string; format?: string | null }) {
  return <p className="wrap-anywhere whitespace-pre-wrap">{body}</p>;
}

/** The Markdown reader is large, and first contact does not need it. */
const MailBody = lazy(() =>
  import("@/components/content/mail-body").then(
    (module) => ({ default: module.MailBody }),
    () => ({ default: PlainBody }),
  ),
);

function useSeen(id: string) {
  const { wallet } = useHost();
  const isNew = useSnapshot().news.some((entry) => entry.id === id && entry.isNew);
  useEffect(() => {
    // If this fails, the entry stays new, which is all that anyone would be told.
    if (isNew) wallet.markSeen(id).catch(() => undefined);
  }, [wallet, id, isNew]);
}

function BackToOverview() {
  return <BackLink to={{ screen: "news" }}>{useMessages(commonMessages).tabs.news}</BackLink>;
}

export function MailScreen({ id }: { id: string }) {
  const t = useMessages(newsMessages);
  const format = useFormat();
  const senderOf = useSenders();
  const { mails, contacts } = useSnapshot();
  const mail = mails.find((candidate) => candidate.id === id);
  useSeen(id);
  if (!mail) return <MissingScreen />;
  const { isOwn, contact, body, delivery } = mail;
  const canReply = contacts.some(
    ({ address, status }) => address === contact && status === "active",
  );

  return (
    <Screen
      above={<BackToOverview />}
      title={mail.subject || t.noSubject}
      lead={`${(isOwn ? t.to : t.from)(senderOf(contact).name)}\n${format.dateTime(mail.at)}`}
    >
      {delivery === "sent" && <Notice tone="success" title={t.sent} />}
      {delivery === "waiting" && <Notice tone="warning" title={t.status.waiting} />}
      {delivery === "failed" && <Notice tone="danger" title={t.failed} />}
      <Suspense fallback={<PlainBody body={body} />}>
        <MailBody body={body} format={mail.bodyFormat} />
      </Suspense>
      {mail.attachments.map(({ reference, filename, size }) => (
        <FileCard key={reference}>
          <FileLink filename={filename} filesize={size} reference={reference} />
        </FileCard>
      ))}
      {canReply && !isOwn && <ButtonLink to={{ screen: "write", id }}>{t.reply}</ButtonLink>}
    </Screen>
  );
}

export function DocumentScreen({ id }: { id: string }) {
  const t = useMessages(newsMessages);
  const format = useFormat();
  const files = useFileStore();
  const senderOf = useSenders();
  const document = useSnapshot().documents.find((candidate) => candidate.id === id);
  const download = useAction(() => document && downloadFile(files, document.reference));
  useSeen(id);
  if (!document) return <MissingScreen />;

  return (
    <Screen
      above={<BackToOverview />}
      symbol={{ icon: DocumentIcon, tone: "info" }}
      title={document.title || document.filename}
      lead={`${t.from(senderOf(document.contact).name)}\n${format.dateTime(document.receivedAt)}`}
    >
      <p className="wrap-anywhere">{`${document.filename} · ${format.bytes(document.size)}`}</p>
      <ErrorNotice error={download.error} />
      <Button variant="primary" icon={Download} running={download.running} onClick={download.run}>
        {t.download}
      </Button>
      <p className="text-sm text-muted">{t.keep}</p>
    </Screen>
  );
}
