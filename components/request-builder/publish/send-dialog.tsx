"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type SubmitEvent } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { useNameOf } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPCClient } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError, Notice } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import type { FormEditor } from "../use-form-editor";
import { publishMessages } from "./messages";

export function SendDialog({ editor, onClose }: { editor: FormEditor; onClose: () => void }) {
  const t = useMessages(publishMessages);
  const api = useTRPCClient();
  const locale = useLocale();
  const nameOf = useNameOf();
  const [recipients, setRecipients] = useState<Picked[]>([]);
  const [wasTried, setWasTried] = useState(false);

  const send = useMutation({
    mutationFn: async (chosen: Picked[]) =>
      api.forms.send.mutate({
        id: editor.id,
        revision: await editor.saving.flush(),
        peers: chosen.map(({ peer }) => peer),
      }),
    onSuccess({ done: sent, refused: failed }, chosen) {
      if (sent > 0) toast(t.sent(sent));
      if (failed.length === 0) return onClose();
      // Only those who did not get it stay chosen, so that trying again sends nobody a second one.
      setRecipients(
        chosen.filter(({ peer }) => failed.some((failure) => failure.subject === peer)),
      );
    },
  });
  const failed = send.data?.refused ?? [];

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setWasTried(true);
    if (recipients.length > 0 && !send.isPending) send.mutate(recipients);
  }

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={t.sendTitle}
      description={`${t.sendText} ${editor.document.onExistingRelationship ? t.sendsKnown : ""}`}
    >
      <form className="flex flex-col gap-4" onSubmit={submit}>
        {editor.warnings.map(({ message }, index) => (
          <Notice key={index} tone="warning">
            {message}
          </Notice>
        ))}
        <ContactPicker
          label={t.recipients}
          value={recipients}
          onChange={setRecipients}
          error={wasTried && recipients.length === 0 ? t.noRecipients : undefined}
        />
        {failed.length > 0 && (
          <Notice tone="danger" title={t.notSent}>
            {failed.map(({ subject: peer, reason }) => (
              <p key={peer}>
                {nameOf(
                  send.variables?.find((picked) => picked.peer === peer) ?? { peer, name: null },
                )}
                : {reason[locale]}
              </p>
            ))}
          </Notice>
        )}
        <FormError error={send.error} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={send.isPending}>
            {t.sendNow}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
