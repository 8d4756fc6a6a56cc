"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Braces, Eye } from "lucide-react";
import { useRef } from "react";
import { Form } from "@/components/access/form";
import { useNameOf } from "@/components/contacts/person";
import { MailBody } from "@/components/content/mail-body";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { AttachmentPicker, useAttachments } from "@/components/inbox/attachment-picker";
import { messages as inboxMessages } from "@/components/inbox/messages";
import type { Uploaded } from "@/components/inbox/upload-file";
import { useDraft } from "@/components/inbox/use-draft";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogFooter, type DialogProps } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { Menu, MenuItem } from "@/components/ui/menu";
import { FormError, Notice } from "@/components/ui/notice";
import { SendButton, useAudience, useStartSending, type Audience } from "./audience";
import { startMessages } from "./messages";

type MailDialogProps = { audience?: Audience } & Pick<
  DialogProps,
  "trigger" | "open" | "onOpenChange"
>;

export function MailDialog({ audience, ...dialog }: MailDialogProps) {
  const t = useMessages(startMessages);
  return (
    <Dialog title={t.writeMail} description={t.writeMailText} {...dialog}>
      <MailForm given={audience} />
    </Dialog>
  );
}

const blank = { subject: "", body: "", isMarkdown: false, files: [] as Uploaded[] };

function MailForm({ given }: { given?: Audience }) {
  const t = useMessages(startMessages);
  const locale = useLocale();
  const { audience, picker } = useAudience(given);
  const inbox = useMessages(inboxMessages);
  const nameOf = useNameOf();
  const { draft, ...kept } = useDraft("mail to many", blank);
  const attachments = useAttachments([
    draft.files,
    (change) => kept.edit(({ files }) => ({ files: change(files) })),
  ]);
  const textarea = useRef<HTMLTextAreaElement>(null);
  const start = useStartSending(kept.discard);
  const preview = useMutation(
    useTRPC().sendings.previewMail.mutationOptions({ meta: { refresh: false } }),
  );
  const error = start.error ?? preview.error;
  const mail = audience && {
    kind: "Mail" as const,
    to: audience.to,
    subject: draft.subject,
    body: draft.body,
    bodyFormat: draft.isMarkdown ? ("Markdown" as const) : undefined,
    attachments: attachments.files.map(({ id }) => id),
    locale,
  };

  function edit(change: Partial<typeof draft>) {
    kept.edit(change);
    preview.reset();
  }

  function insert(name: string) {
    const field = textarea.current;
    if (!field) return;
    field.setRangeText(`{{${name}}}`, field.selectionStart, field.selectionEnd, "end");
    edit({ body: field.value });
  }

  return (
    <Form onSubmit={() => mail && start.mutate(mail)}>
      {picker}
      <Field label={t.subject} error={problemAt(error, "subject")}>
        <Input
          required
          maxLength={300}
          value={draft.subject}
          onChange={(event) => edit({ subject: event.target.value })}
          // Enter in a one-line field must not send to hundreds of people.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      </Field>
      <Field label={t.body} hint={t.placeholderHint} error={problemAt(error, "body")}>
        <Textarea
          ref={textarea}
          required
          rows={8}
          maxLength={50_000}
          value={draft.body}
          onChange={(event) => edit({ body: event.target.value })}
        />
      </Field>
      <Checkbox
        label={inbox.markdown}
        hint={draft.isMarkdown && inbox.markdownHint}
        checked={draft.isMarkdown}
        onCheckedChange={(isMarkdown) => edit({ isMarkdown })}
      />
      <div className="flex flex-wrap items-end gap-2">
        <AttachmentPicker {...attachments} />
        <PlaceholderMenu onInsert={insert} onClosed={() => textarea.current?.focus()} />
        <Button
          size="sm"
          icon={Eye}
          disabled={!mail}
          loading={preview.isPending}
          onClick={() => mail && preview.mutate(mail)}
        >
          {t.preview}
        </Button>
      </div>
      {preview.data && (
        <section
          aria-label={t.preview}
          className="flex flex-col gap-2 rounded-lg border bg-canvas p-4"
        >
          <p className="text-xs text-muted">{t.previewFor(nameOf(preview.data.person))}</p>
          <p className="font-semibold wrap-anywhere">{preview.data.subject}</p>
          <MailBody body={preview.data.body} format={preview.data.bodyFormat} />
          {preview.data.missing && <Notice tone="warning">{t.lacks(preview.data.missing)}</Notice>}
        </section>
      )}
      <FormError error={error} fields={["subject", "body"]} />
      <DialogFooter>
        {!kept.isBlank && (
          <Button variant="ghost" className="order-first mr-auto" onClick={kept.discard}>
            {inbox.discard}
          </Button>
        )}
        <SendButton audience={audience} start={start} isReady={!attachments.upload.isPending} />
      </DialogFooter>
    </Form>
  );
}

function PlaceholderMenu({
  onInsert,
  onClosed,
}: {
  onInsert: (name: string) => void;
  onClosed: () => void;
}) {
  const t = useMessages(startMessages);
  const locale = useLocale();
  const columns = useQuery(useTRPC().sendings.placeholders.queryOptions()).data ?? [];
  return (
    <Menu
      align="start"
      trigger={
        <Button size="sm" icon={Braces}>
          {t.insert}
        </Button>
      }
      onCloseAutoFocus={(event) => {
        event.preventDefault();
        onClosed();
      }}
    >
      {[...new Set(columns.map(({ label }) => label[locale]))].map((name) => (
        <MenuItem key={name} onSelect={() => onInsert(name)}>
          {name}
        </MenuItem>
      ))}
    </Menu>
  );
}
