"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { BellRing } from "lucide-react";
import { useState, type ReactNode, type SubmitEvent } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast, toastError } from "@/components/ui/toast";
import type { Locale } from "@/protocol/content/locale";
import { missingMessages } from "./missing-messages";

interface FormRef {
  formId: string;
  name: string;
}

const DEFAULT_DAYS = 3;

export function RemindButton({ formId, name, count }: FormRef & { count: number }) {
  const t = useMessages(missingMessages);
  const format = useFormat();
  const [open, setOpen] = useState(false);
  const remind = useMutation(
    useTRPC().forms.remind.mutationOptions({
      onSuccess() {
        toast(t.reminderSent);
        setOpen(false);
      },
    }),
  );
  return (
    <Dialog
      title={t.remindTitle}
      description={t.remindText(count)}
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button size="sm" icon={BellRing}>
          {t.remind(format.number(count))}
        </Button>
      }
    >
      <ReminderForm
        name={name}
        call={remind}
        action={t.sendReminder}
        onSubmit={(mail) => remind.mutate({ id: formId, ...mail })}
      />
    </Dialog>
  );
}

export function AutomaticReminder({ formId: id, name }: FormRef) {
  const t = useMessages(missingMessages);
  const canEdit = useCan("operator");
  const { settings, configure } = useTRPC().forms;
  const { reminder, hasDeadline } = useQuery(settings.queryOptions({ id })).data ?? {};
  const [open, setOpen] = useState(false);
  const [typedDays, setDays] = useState<string>();
  const days = typedDays ?? String(reminder?.daysBefore ?? DEFAULT_DAYS);
  const save = useMutation(configure.mutationOptions({ onSuccess: () => setOpen(false) }));

  const actions = canEdit && (
    <>
      {reminder && (
        <Button
          size="sm"
          variant="ghost"
          onClick={() => save.mutate({ id, reminder: null }, { onError: toastError })}
        >
          {t.switchOff}
        </Button>
      )}
      <Dialog
        title={t.automatic}
        open={open}
        onOpenChange={setOpen}
        trigger={<Button size="sm">{reminder ? t.change : t.setUp}</Button>}
      >
        <ReminderForm
          name={name}
          stored={reminder}
          call={save}
          action={t.save}
          onSubmit={(mail) => save.mutate({ id, reminder: { ...mail, daysBefore: Number(days) } })}
        >
          <Field label={t.daysBefore}>
            <Input
              required
              type="number"
              min={1}
              max={60}
              className="max-w-24"
              value={days}
              onChange={({ target }) => setDays(target.value)}
            />
          </Field>
        </ReminderForm>
      </Dialog>
    </>
  );
  return (
    <Card
      title={t.automatic}
      description={[
        reminder ? t.automaticOn(reminder.daysBefore) : t.automaticOff,
        ...(hasDeadline === false ? [t.needsDeadline] : []),
      ].join(" ")}
      actions={actions}
    />
  );
}

interface ReminderText {
  subject: string;
  body: string;
  locale?: Locale;
}

interface ReminderFormProps {
  name: string;
  stored?: ReminderText | null;
  call: { isPending: boolean; error: unknown };
  action: string;
  onSubmit: (mail: ReminderText) => void;
  children?: ReactNode;
}

function ReminderForm({ name, stored, call, action, onSubmit, children }: ReminderFormProps) {
  const t = useMessages(missingMessages);
  const locale = useLocale();
  const [subject, setSubject] = useState(stored?.subject ?? t.defaultSubject(name));
  const [body, setBody] = useState(stored?.body ?? t.defaultBody(name));

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!call.isPending) onSubmit({ subject, body, locale });
  }

  return (
    <form className="flex flex-col gap-4" onSubmit={submit}>
      {children}
      <Field label={t.subject} error={problemAt(call.error, "subject")}>
        <Input
          required
          maxLength={300}
          value={subject}
          onChange={({ target }) => setSubject(target.value)}
        />
      </Field>
      <Field label={t.body} hint={t.bodyHint} error={problemAt(call.error, "body")}>
        <Textarea
          required
          rows={7}
          maxLength={10_000}
          value={body}
          onChange={({ target }) => setBody(target.value)}
        />
      </Field>
      <FormError error={call.error} fields={["subject", "body"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={call.isPending}>
          {action}
        </Button>
      </DialogFooter>
    </form>
  );
}
