"use client";

import { useMutation } from "@tanstack/react-query";
import { History } from "lucide-react";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { messages } from "./messages";

export function RecoverDialog({ id }: { id: string }) {
  const t = useMessages(messages).recover;
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      size="sm"
      title={t.title}
      description={t.description}
      open={open}
      onOpenChange={setOpen}
      trigger={<Button icon={History}>{t.action}</Button>}
    >
      <RecoverForm id={id} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

/** This time yesterday on the user's clock, as a `datetime-local` input spells it. */
function yesterday(): string {
  const time = new Date(Date.now() - 86_400_000);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

function RecoverForm({ id, onDone }: { id: string; onDone: () => void }) {
  const t = useMessages(messages).recover;
  const [since, setSince] = useState(yesterday);
  const [includeDelivered, setIncludeDelivered] = useState(false);
  const recover = useMutation(
    useTRPC().webhooks.recover.mutationOptions({
      onSuccess({ queued }) {
        toast(t.queued(queued));
        onDone();
      },
    }),
  );

  function submit(event: SubmitEvent) {
    event.preventDefault();
    recover.mutate({ id, since: new Date(since).toISOString(), includeDelivered });
  }

  return (
    <form onSubmit={submit} className="flex flex-col gap-4">
      <Field label={t.since}>
        <Input
          required
          type="datetime-local"
          max="9999-01-01T00:00"
          value={since}
          onChange={(event) => setSince(event.target.value)}
        />
      </Field>
      <Checkbox
        label={t.includeDelivered}
        hint={t.includeDeliveredHint}
        checked={includeDelivered}
        onCheckedChange={setIncludeDelivered}
      />
      <FormError error={recover.error} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={recover.isPending}>
          {t.confirm}
        </Button>
      </DialogFooter>
    </form>
  );
}
