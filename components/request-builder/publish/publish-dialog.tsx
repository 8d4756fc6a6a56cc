"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type SubmitEvent } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { textAt } from "@/components/content/draft";
import { daysFromNow } from "@/components/content/read-input";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPCClient } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Radio } from "@/components/ui/checkbox";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field, Fieldset } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError, Notice } from "@/components/ui/notice";
import { Switch } from "@/components/ui/switch";
import { DEFAULT_DAYS_VALID } from "../document/curl";
import type { FormEditor } from "../use-form-editor";
import { publishMessages } from "./messages";
import { protections, settingsProblems, templateOptions, type PublishSettings } from "./settings";

export function PublishDialog({ editor, onClose }: { editor: FormEditor; onClose: () => void }) {
  const t = useMessages(publishMessages);
  const api = useTRPCClient();
  const router = useRouter();
  const [settings, setSettings] = useState<PublishSettings>(() => ({
    lastDay: lastDayOf(editor),
    uses: "",
    protection: "none",
    password: "",
    autoAccept: false,
  }));
  const [wasTried, setWasTried] = useState(false);
  const set = (change: Partial<PublishSettings>) => setSettings({ ...settings, ...change });
  const problems = settingsProblems(settings, useLocale());
  const { protection } = settings;

  const publish = useMutation({
    mutationFn: async () =>
      api.forms.publish.mutate({
        id: editor.id,
        revision: await editor.saving.flush(),
        ...templateOptions(settings),
      }),
    onSuccess: ({ id }) => router.push(`/templates/${id}`),
  });
  const isBusy = publish.isPending || publish.isSuccess;

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setWasTried(true);
    if (!isBusy && !Object.values(problems).some(Boolean)) publish.mutate();
  }

  return (
    <Dialog open onOpenChange={onClose} title={t.publishTitle} description={t.publishText}>
      <form noValidate className="flex flex-col gap-5" onSubmit={submit}>
        {editor.needsRecipient && <Notice tone="warning">{t.needsRecipient}</Notice>}
        {[...new Set(editor.warnings.map(({ message }) => message))].map((message) => (
          <Notice key={message} tone="warning">
            {message}
          </Notice>
        ))}
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label={t.validUntil} error={problems.lastDay}>
            <Input
              type="date"
              max="9998-12-31"
              value={settings.lastDay}
              onChange={({ target }) => set({ lastDay: target.value })}
            />
          </Field>
          <Field label={t.uses} hint={t.usesHint} error={problems.uses} optional>
            <Input
              inputMode="numeric"
              placeholder={t.unlimited}
              value={settings.uses}
              onChange={({ target }) => set({ uses: target.value })}
            />
          </Field>
        </div>
        <Fieldset label={t.protection}>
          <div className="flex flex-wrap gap-x-6 gap-y-2">
            {protections.map((kind) => (
              <Radio
                key={kind}
                name="protection"
                label={t.protections[kind]}
                checked={protection === kind}
                onCheckedChange={() => set({ protection: kind })}
              />
            ))}
          </div>
        </Fieldset>
        {protection !== "none" && (
          <Field
            label={t.protections[protection]}
            hint={protection === "pin" ? t.pinHint : t.passwordHint}
            error={wasTried && problems.password}
          >
            <Input
              autoComplete="off"
              inputMode={protection === "pin" ? "numeric" : "text"}
              value={settings.password}
              onChange={({ target }) => set({ password: target.value })}
            />
          </Field>
        )}
        <Switch
          label={t.onePerson}
          hint={t.onePersonHint}
          checked={settings.recipient !== undefined}
          onCheckedChange={(on) => set({ recipient: on ? "" : undefined })}
        />
        {settings.recipient !== undefined && (
          <Recipient
            address={settings.recipient}
            error={wasTried ? problems.recipient : undefined}
            onChange={(recipient) => set({ recipient })}
          />
        )}
        <Switch
          label={t.autoAccept}
          hint={t.autoAcceptHint}
          checked={settings.autoAccept}
          onCheckedChange={(autoAccept) => set({ autoAccept })}
        />
        <FormError error={publish.error} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={isBusy}>
            {t.createCode}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}

/** A code must last as long as its form can be answered. */
function lastDayOf({ content }: FormEditor): string {
  const deadline = new Date(textAt(content, "onNewRelationship", "expiresAt"));
  // Swedish spells a local day as a date field needs it.
  return deadline > new Date()
    ? deadline.toLocaleDateString("sv")
    : daysFromNow(DEFAULT_DAYS_VALID);
}

function Recipient({
  address,
  error,
  onChange,
}: {
  address: string;
  error?: string;
  onChange: (address: string) => void;
}) {
  const t = useMessages(publishMessages);
  const [picked, setPicked] = useState<Picked[]>([]);
  function pick(contacts: Picked[]) {
    setPicked(contacts);
    onChange(contacts[0]?.peer ?? "");
  }
  return (
    <div className="flex flex-col gap-4 sm:pl-11.5">
      <ContactPicker
        single
        label={t.knownContact}
        value={picked.filter(({ peer }) => peer === address)}
        onChange={pick}
      />
      <Field label={t.address} error={error}>
        <Input
          autoComplete="off"
          placeholder="did:e:…"
          value={address}
          onChange={({ target }) => onChange(target.value.trim())}
        />
      </Field>
    </div>
  );
}
