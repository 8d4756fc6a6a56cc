"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode, type SubmitEvent } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { AttachmentPicker, useAttachments } from "./attachment-picker";
import { messages } from "./messages";
import type { Uploaded } from "./upload-file";
import { useDraft } from "./use-draft";

interface ComposeProps {
  trigger: ReactNode;
  /** Without one, the dialog asks who gets the mail. */
  to?: Picked;
  subject?: string;
}

/** Each recipient and subject has a draft of its own, so one person's text never goes to another. */
export function ComposeDialog(props: ComposeProps) {
  const name = `mail ${props.to?.peer ?? ""} ${props.subject ?? ""}`;
  return <Compose key={name} name={name} {...props} />;
}

function Compose({ name, trigger, to, subject = "" }: ComposeProps & { name: string }) {
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const [open, setOpen] = useState(false);
  const { draft, isBlank, edit, discard } = useDraft(name, {
    picked: [] as Picked[],
    subject,
    body: "",
    isMarkdown: false,
    files: [] as Uploaded[],
    wasTried: false,
  });
  const attachments = useAttachments([
    draft.files,
    (change) => edit(({ files }) => ({ files: change(files) })),
  ]);
  const recipient = to ?? draft.picked[0];

  const send = useMutation(
    useTRPC().inbox.send.mutationOptions({
      onSuccess() {
        toast(t.sent);
        setOpen(false);
        discard();
      },
    }),
  );

  function submit(event: SubmitEvent) {
    event.preventDefault();
    edit({ wasTried: true });
    if (!recipient || !draft.subject.trim()) return;
    send.mutate({
      peer: recipient.peer,
      subject: draft.subject,
      body: draft.body,
      bodyFormat: draft.isMarkdown ? "Markdown" : undefined,
      attachments: attachments.files.map(({ id }) => id),
    });
  }

  return (
    <Dialog
      title={t.write}
      description={to && `${t.to} ${nameOf(to)}`}
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
    >
      <form noValidate className="flex flex-col gap-4" onSubmit={submit}>
        {!to && (
          <ContactPicker
            single
            label={t.to}
            value={draft.picked}
            onChange={(picked) => edit({ picked })}
            error={draft.wasTried && !recipient ? t.chooseContact : undefined}
          />
        )}
        <Field
          label={t.subject}
          error={
            draft.wasTried && !draft.subject.trim()
              ? t.needsSubject
              : problemAt(send.error, "subject")
          }
        >
          <Input
            value={draft.subject}
            onChange={(event) => edit({ subject: event.target.value })}
          />
        </Field>
        <Field label={t.body} hint={t.bodyHint} error={problemAt(send.error, "body")}>
          <Textarea
            rows={7}
            value={draft.body}
            onChange={(event) => edit({ body: event.target.value })}
          />
        </Field>
        <Checkbox
          label={t.markdown}
          hint={draft.isMarkdown && t.markdownHint}
          checked={draft.isMarkdown}
          onCheckedChange={(isMarkdown) => edit({ isMarkdown })}
        />
        <AttachmentPicker {...attachments} />
        <FormError error={send.error} fields={["subject", "body"]} />
        <DialogFooter>
          {!isBlank && (
            <Button variant="ghost" className="order-first mr-auto" onClick={discard}>
              {t.discard}
            </Button>
          )}
          <Button
            type="submit"
            variant="primary"
            loading={send.isPending || attachments.upload.isPending}
          >
            {t.send}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
