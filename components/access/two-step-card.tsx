"use client";

import { useMutation } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyText } from "@/components/ui/copy-button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import { CodeField, PasswordField } from "./credential-fields";
import { Form } from "./form";
import { accountMessages } from "./messages";

export function TwoStepCard({ on }: { on: boolean }) {
  const t = useMessages(accountMessages);
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);

  return (
    <Card
      title={t.twoStep}
      description={t.twoStepDescription}
      actions={
        <>
          <Badge tone={on ? "success" : "neutral"}>{on ? t.on : t.off}</Badge>
          <Dialog
            size="sm"
            title={on ? t.switchOffTitle : t.twoStep}
            trigger={<Button>{on ? t.switchOff : t.switchOn}</Button>}
            open={open}
            onOpenChange={setOpen}
          >
            {on ? <SwitchOff onDone={close} /> : <SwitchOn onDone={close} />}
          </Dialog>
        </>
      }
    />
  );
}

function SwitchOn({ onDone }: { onDone: () => void }) {
  const t = useMessages(accountMessages);
  const trpc = useTRPC();
  const begin = useMutation(trpc.session.beginTotp.mutationOptions());
  const confirm = useMutation(trpc.session.confirmTotp.mutationOptions({ onSuccess: onDone }));
  if (!begin.data) return <AskForPassword label={t.next} mutation={begin} />;

  return (
    <Form onSubmit={(field) => confirm.mutate({ code: field("code") })}>
      <p>{t.scan}</p>
      <QRCodeSVG
        value={begin.data.uri}
        title={t.qrCode}
        size={208}
        marginSize={4}
        className="self-center rounded-lg border"
      />
      <div className="flex flex-col gap-1.5">
        <p className="text-[13px] text-muted">{t.orType}</p>
        <CopyText value={begin.data.secret} />
      </div>
      <CodeField error={confirm.error} />
      <FormError error={confirm.error} fields={["code"]} />
      <p className="text-[13px] text-muted">{t.lostPhone}</p>
      <DialogFooter>
        <Button type="submit" variant="primary" loading={confirm.isPending}>
          {t.switchOn}
        </Button>
      </DialogFooter>
    </Form>
  );
}

function SwitchOff({ onDone }: { onDone: () => void }) {
  const t = useMessages(accountMessages);
  const trpc = useTRPC();
  const disable = useMutation(trpc.session.disableTotp.mutationOptions({ onSuccess: onDone }));
  return <AskForPassword label={t.switchOff} mutation={disable} />;
}

interface AskForPasswordProps {
  label: string;
  mutation: { mutate: (input: { password: string }) => void; error: unknown; isPending: boolean };
}

function AskForPassword({ label, mutation }: AskForPasswordProps) {
  const t = useMessages(accountMessages);
  return (
    <Form onSubmit={(field) => mutation.mutate({ password: field("password") })}>
      <p>{t.confirmWithPassword}</p>
      <PasswordField label={t.currentPassword} error={mutation.error} />
      <FormError error={mutation.error} fields={["password"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={mutation.isPending}>
          {label}
        </Button>
      </DialogFooter>
    </Form>
  );
}
