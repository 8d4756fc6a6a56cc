"use client";

import { useMutation } from "@tanstack/react-query";
import { Mail, Paperclip, PenLine } from "lucide-react";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import type { Holder, ScreenProps } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

const activeContacts = ({ contents }: Holder) =>
  contents.contacts.filter(({ status }) => status === "Active");

export function MailScreen({ holder }: ScreenProps) {
  const t = useMessages(walletMessages);
  const [isWriting, setIsWriting] = useState(false);
  const { mail } = holder.contents;
  const write = activeContacts(holder).length > 0 && (
    <Button size="sm" icon={PenLine} onClick={() => setIsWriting(true)}>
      {t.write}
    </Button>
  );

  if (isWriting) return <Compose holder={holder} onDone={() => setIsWriting(false)} />;
  if (mail.length === 0)
    return <EmptyState icon={Mail} title={t.noMail} description={t.noMailText} action={write} />;
  return (
    <>
      <div className="flex items-center justify-between">
        <ScreenHeading title={t.screens.mail} />
        {write}
      </div>
      <ul className="flex flex-col gap-2">
        {mail.map(({ id, isOwn, person, subject, body, attachments, createdAt }) => (
          <li key={id} className="rounded-xl border p-3 wrap-anywhere">
            <p className="font-medium">{subject}</p>
            <p className="text-[13px] text-muted">
              {(isOwn ? t.to : t.from)(holder.nameOf(person))} · <RelativeTime value={createdAt} />
            </p>
            <p className="mt-2 whitespace-pre-line">{body}</p>
            {attachments.map((file) => (
              <a
                key={file.id}
                href={`/console-api/wallet/${encodeURIComponent(holder.address)}/files/${file.id}`}
                className="link mt-2 flex items-center gap-1.5"
              >
                <Paperclip aria-hidden className="size-3.5 shrink-0" />
                {file.filename}
              </a>
            ))}
          </li>
        ))}
      </ul>
    </>
  );
}

function Compose({ holder, onDone }: { holder: Holder; onDone: () => void }) {
  const t = useMessages(walletMessages);
  const contacts = activeContacts(holder);
  const [mail, setMail] = useState({ to: contacts[0]?.person.peer ?? "", subject: "", body: "" });
  const send = useMutation(useTRPC().wallet.sendMail.mutationOptions({ onSuccess: onDone }));
  const bind = (field: keyof typeof mail) => ({
    value: mail[field],
    onChange: ({ target }: { target: { value: string } }) =>
      setMail({ ...mail, [field]: target.value }),
  });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!send.isPending) send.mutate({ person: holder.address, ...mail });
  }

  return (
    <form className="flex flex-col gap-4" onSubmit={submit}>
      <Field label={t.recipient}>
        <Select {...bind("to")}>
          {contacts.map(({ person }) => (
            <option key={person.peer} value={person.peer}>
              {holder.nameOf(person)}
            </option>
          ))}
        </Select>
      </Field>
      <Field label={t.subject}>
        <Input autoFocus required maxLength={300} {...bind("subject")} />
      </Field>
      <Field label={t.body}>
        <Textarea rows={6} maxLength={50_000} {...bind("body")} />
      </Field>
      <FormError error={send.error} />
      <div className="flex justify-end gap-2">
        <Button onClick={onDone}>{t.cancel}</Button>
        <Button type="submit" variant="primary" loading={send.isPending}>
          {t.send}
        </Button>
      </div>
    </form>
  );
}
