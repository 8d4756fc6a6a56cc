"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode, type SubmitEvent } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { AttachmentPicker, useAttachments } from "./attachment-picker";
import { messages } from "./messages";

interface ComposeProps {
  trigger: ReactNode;
  /** Without one, the dialog asks who gets the mail. */
  to?: Picked;
  subject?: string;
}

/** The draft lives outside the dialog, so closing it by mistake loses nothing. */
export function ComposeDialog({ trigger, to, subject = "" }: ComposeProps) {
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const blank = { picked: [] as Picked[], subject, body: "", wasTried: false };
  const [open, setOpen] = useState(false);
  const [draft, setDraft] = useState(blank);
  const attachments = useAttachments();
  const recipient = to ?? draft.picked[0];
  const edit = (changes: Partial<typeof blank>) => setDraft({ ...draft, ...changes });

  const send = useMutation(
    useTRPC().inbox.send.mutationOptions({
      onSuccess() {
        toast(t.sent);
        setOpen(false);
        setDraft(blank);
        attachments.setFiles([]);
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
        <Field label={t.body} error={problemAt(send.error, "body")}>
          <Textarea
            rows={7}
            value={draft.body}
            onChange={(event) => edit({ body: event.target.value })}
          />
        </Field>
        <AttachmentPicker {...attachments} />
        <FormError error={send.error} fields={["subject", "body"]} />
        <DialogFooter>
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
