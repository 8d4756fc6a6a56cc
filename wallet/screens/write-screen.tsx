import { useRef, useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import { FileInput } from "@/components/content/file-input";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { useHost, useSenders, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { newsMessages } from "../messages/news";
import { Button } from "../ui/button";
import { BackLink } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Screen } from "../ui/screen";
import { useAction } from "../ui/use-action";
import { useDraft } from "../use-draft";

const limits = { subject: 300, body: 50_000 };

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
