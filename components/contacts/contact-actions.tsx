"use client";

import { useMutation } from "@tanstack/react-query";
import { Ban, ClipboardList, Download, Mail, Smartphone, Trash2, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { ComposeDialog } from "@/components/inbox/compose-dialog";
import { DecisionButtons } from "@/components/relationships/decision-buttons";
import { SendFormDialog } from "@/components/sendings/send-form-dialog";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import type { Contact } from "./contact";
import { actionMessages } from "./messages";
import { ReconnectDialog } from "./reconnect-dialog";
import { reconnectMessages } from "./record-messages";

const reactivationSteps = [
  "rejectReactivation",
  "acceptReactivation",
  "requestReactivation",
  "revokeReactivation",
] as const;

export function ContactActions({ contact, name }: { contact: Contact; name: string }) {
  const t = useMessages(actionMessages);
  const reconnect = useMessages(reconnectMessages);
  const locale = useLocale();
  const trpc = useTRPC();
  const router = useRouter();
  const [canChange, canErase] = [useCan("operator"), useCan("admin")];
  const [asking, setAsking] = useState<"terminate" | "revoke" | "erase" | "reconnect">();
  const change = useMutation(trpc.contacts.change.mutationOptions());
  const erase = useMutation(
    trpc.contacts.erase.mutationOptions({
      onSuccess({ isQueued }) {
        toast(isQueued ? t.eraseQueued : t.erased);
        router.replace("/contacts");
      },
    }),
  );
  if (!canChange) return null;

  const { id, peer, status } = contact.relationship;
  const allows = (step: Contact["changes"][number]) => contact.changes.includes(step);
  const close = () => setAsking(undefined);

  return (
    <>
      {allows("accept") && <DecisionButtons prominent id={id} name={name} />}
      {status === "Active" && (
        <>
          <SendFormDialog
            audience={{ to: { ids: [id] }, count: 1 }}
            trigger={<Button icon={ClipboardList}>{t.sendForm}</Button>}
          />
          <ComposeDialog
            to={{ peer, name: contact.name, hint: contact.hint }}
            trigger={<Button icon={Mail}>{t.write}</Button>}
          />
        </>
      )}
      {reactivationSteps.filter(allows).map((step) => (
        <Button
          key={step}
          variant={step === "acceptReactivation" ? "primary" : "secondary"}
          loading={change.isPending && change.variables.change === step}
          onClick={() => change.mutate({ id, change: step }, { onError: toastError })}
        >
          {t.changes[step]}
        </Button>
      ))}
      <Menu>
        <MenuItem
          icon={Download}
          href={`/console-api/contacts/${id}/export?format=pdf&language=${locale}`}
        >
          {t.exportPdf}
        </MenuItem>
        <MenuItem icon={Download} href={`/console-api/contacts/${id}/export`}>
          {t.exportJson}
        </MenuItem>
        {(status === "Active" || status === "Terminated") && (
          <MenuItem icon={Smartphone} onSelect={() => setAsking("reconnect")}>
            {reconnect.action}
          </MenuItem>
        )}
        {allows("revoke") && (
          <MenuItem icon={Undo2} onSelect={() => setAsking("revoke")}>
            {t.changes.revoke}
          </MenuItem>
        )}
        {allows("terminate") && (
          <MenuItem icon={Ban} onSelect={() => setAsking("terminate")}>
            {t.changes.terminate}
          </MenuItem>
        )}
        {canErase && (
          <>
            <MenuSeparator />
            <MenuItem danger icon={Trash2} onSelect={() => setAsking("erase")}>
              {t.erase}
            </MenuItem>
          </>
        )}
      </Menu>
      {asking === "erase" && (
        <Confirm
          open
          onOpenChange={close}
          title={t.eraseTitle(name)}
          description={t.eraseText}
          confirmLabel={t.erase}
          onConfirm={() => erase.mutateAsync({ id })}
        />
      )}
      {asking === "reconnect" && <ReconnectDialog contact={contact} name={name} onClose={close} />}
      {(asking === "terminate" || asking === "revoke") && (
        <Confirm
          open
          onOpenChange={close}
          title={t[`${asking}Title`](name)}
          description={t[`${asking}Text`]}
          confirmLabel={t.changes[asking]}
          onConfirm={() => change.mutateAsync({ id, change: asking })}
        />
      )}
    </>
  );
}
