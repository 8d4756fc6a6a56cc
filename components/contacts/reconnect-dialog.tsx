"use client";

import { useMutation } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { OpenAsPerson } from "@/components/sandbox/open-as-person";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError, Notice } from "@/components/ui/notice";
import type { Contact } from "./contact";
import { reconnectMessages } from "./record-messages";

interface ReconnectDialogProps {
  contact: Contact;
  name: string;
  onClose: () => void;
}

export function ReconnectDialog({ contact, name, onClose }: ReconnectDialogProps) {
  const t = useMessages(reconnectMessages);
  const format = useFormat();
  const locale = useLocale();
  const { contacts } = useTRPC();
  const issue = useMutation(contacts.reconnect.mutationOptions());
  const withdraw = useMutation(contacts.withdrawReconnection.mutationOptions());
  const { id } = contact.relationship;
  const { reconnectionExpiresAt: expiry } = contact;
  const code = issue.data;

  return (
    <Dialog open onOpenChange={onClose} title={t.title(name)} description={t.text}>
      {code ? (
        <div className="flex flex-col items-center gap-4 text-center">
          <QRCodeSVG
            value={code.link}
            level="M"
            marginSize={4}
            role="img"
            aria-label={t.code}
            className="size-60 rounded-xl border"
          />
          <p>
            {t.pin} <code className="ml-1 text-xl font-semibold tracking-widest">{code.pin}</code>
          </p>
          <p className="text-[13px] text-muted">{t.issued(format.date(code.expiresAt))}</p>
          <div className="flex flex-wrap justify-center gap-2">
            <CopyButton value={code.link} label={t.copyLink} />
            <OpenAsPerson link={code.link} />
            <Button variant="primary" onClick={onClose}>
              {t.done}
            </Button>
          </div>
        </div>
      ) : (
        <div className="flex flex-col gap-4">
          <p>{t.effect}</p>
          <Notice tone="warning">{t.warning}</Notice>
          {expiry && (
            <Notice
              action={
                <Button
                  size="sm"
                  loading={withdraw.isPending}
                  onClick={() => withdraw.mutate({ id })}
                >
                  {t.withdraw}
                </Button>
              }
            >
              {t.existing(format.date(expiry))}
            </Notice>
          )}
          <FormError error={issue.error ?? withdraw.error} />
          <DialogFooter>
            <Button
              variant="primary"
              loading={issue.isPending}
              onClick={() => issue.mutate({ id, locale })}
            >
              {t.issue}
            </Button>
          </DialogFooter>
        </div>
      )}
    </Dialog>
  );
}
