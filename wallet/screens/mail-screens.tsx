import { Download, FileText as DocumentIcon } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import { FileInput } from "@/components/content/file-input";
import { downloadFile, useFileStore } from "@/components/content/file-store";
import { FileLink } from "@/components/content/file-text";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { useHost, useSenders, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { newsMessages } from "../messages/news";
import { Button } from "../ui/button";
import { BackLink, ButtonLink } from "../ui/link";
import { ErrorNotice, Notice } from "../ui/notice";
import { Screen } from "../ui/screen";
import { useAction } from "../ui/use-action";
import { useDraft } from "../use-draft";
import { MissingScreen } from "./missing-screen";

const limits = { subject: 300, body: 50_000 };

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
        <p key={reference} className="rounded-xl border bg-surface px-4 py-3">
          <FileLink filename={filename} filesize={size} reference={reference} />
        </p>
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
      symbol={{ icon: DocumentIcon, tone: "info" }}
      title={document.title || document.filename}
      lead={`${t.from(senderOf(document.contact).name)}\n${format.dateTime(document.receivedAt)}`}
    >
      <p className="wrap-anywhere">{`${document.filename} (${format.bytes(document.size)})`}</p>
      <ErrorNotice error={download.error} />
      <Button variant="primary" icon={Download} running={download.running} onClick={download.run}>
        {t.download}
      </Button>
      <p className="text-sm text-muted">{t.keep}</p>
    </Screen>
  );
}

/** `id` is a contact's address, or the id of the Mail to reply to. */
export function WriteScreen({ id }: { id: string }) {
  const t = useMessages(newsMessages);
  const common = useMessages(commonMessages);
  const format = useFormat();
  const { wallet, drafts, go } = useHost();
  const original = useSnapshot().mails.find((mail) => mail.id === id);
  const { address: contact, name } = useSenders()(original?.contact ?? id);
  const form = useRef<HTMLFormElement>(null);
  const [wasTried, setWasTried] = useState(false);
  const subject = original ? t.replySubject(original.subject.replace(/^Re: /, "")) : "";
  const [mail, setMail] = useDraft(`mail.${id}`, { subject, body: "", file: "" });

  const send = useAction(async () => {
    const { subject, body, file } = mail;
    await wallet.sendMail({ contact, subject, body, attachments: file ? [file] : [] });
    drafts.remove(`mail.${id}`);
    const sent = wallet.getSnapshot().mails.find(({ isOwn }) => isOwn);
    go({ screen: "mail", id: sent?.id }, { replace: true });
  });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    flushSync(() => setWasTried(true));
    const obstacle = form.current?.querySelector<HTMLElement>(
      "[aria-invalid], [aria-busy=true] input",
    );
    if (obstacle) obstacle.focus();
    else send.run();
  }

  function errorAt(field: keyof typeof limits) {
    if (mail[field].length > limits[field]) return t.tooLong(format.number(limits[field]));
    return wasTried && mail[field].trim() === "" && t.blank;
  }
  const bind = (field: keyof typeof limits) => ({
    value: mail[field],
    onChange: ({ target: { value } }: { target: { value: string } }) =>
      setMail((current) => ({ ...current, [field]: value })),
  });

  return (
    <Screen
      above={<BackLink to={{ screen: "contact", id: contact }}>{name}</BackLink>}
      title={t.writeTo(name)}
    >
      <form ref={form} noValidate className="flex flex-col gap-6" onSubmit={submit}>
        <Field label={t.subject} error={errorAt("subject")}>
          <Input autoComplete="off" {...bind("subject")} />
        </Field>
        <Field label={t.body} error={errorAt("body")}>
          <Textarea rows={7} {...bind("body")} />
        </Field>
        <Field label={t.attachment} optional>
          <FileInput
            value={mail.file}
            onChange={(file = "") => setMail((current) => ({ ...current, file }))}
          />
        </Field>
        <ErrorNotice error={send.error} />
        <Button type="submit" variant="primary" running={send.running}>
          {common.send}
        </Button>
      </form>
    </Screen>
  );
}
