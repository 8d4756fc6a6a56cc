"use client";

import { useMutation } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton, CopyText } from "@/components/ui/copy-button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import { CodeField, PasswordField } from "./credential-fields";
import { Form } from "./form";
import { accountMessages } from "./messages";

interface WithCodes {
  onCodes: (issued: { recoveryCodes: string[] }) => void;
}

export function TwoStepCard({ on, codesLeft }: { on: boolean; codesLeft: number }) {
  const t = useMessages(accountMessages);
  const [dialog, setDialog] = useState<"switch" | "renew">();
  const [codes, setCodes] = useState<string[]>();
  const opening = (name: typeof dialog) => ({
    open: dialog === name,
    onOpenChange: (open: boolean) => setDialog(open ? name : undefined),
  });
  const onCodes: WithCodes["onCodes"] = ({ recoveryCodes }) => {
    setDialog(undefined);
    setCodes(recoveryCodes);
  };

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
            {...opening("switch")}
          >
            {on ? (
              <SwitchOff onDone={() => setDialog(undefined)} />
            ) : (
              <SwitchOn onCodes={onCodes} />
            )}
          </Dialog>
          {codes && <RecoveryCodes codes={codes} onDone={() => setCodes(undefined)} />}
        </>
      }
    >
      {on && (
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="min-w-0 flex-1 basis-56">{t.codesLeft(codesLeft)}</p>
          <Dialog
            size="sm"
            title={t.newCodes}
            description={t.oldCodesEnd}
            trigger={<Button>{t.newCodes}</Button>}
            {...opening("renew")}
          >
            <RenewCodes onCodes={onCodes} />
          </Dialog>
        </div>
      )}
    </Card>
  );
}

function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }) {
  const t = useMessages(accountMessages);
  return (
    <Dialog open size="sm" title={t.recoveryCodes} description={t.saveCodes} onOpenChange={onDone}>
      <ul
        translate="no"
        className="mb-3 grid gap-x-4 gap-y-1.5 rounded-lg bg-subtle p-4 text-center font-mono text-[13px] sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <DialogFooter cancel={false}>
        <CopyButton value={codes.join("\n")} label={t.copyCodes} />
        <Button variant="primary" onClick={onDone}>
          {t.saved}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

function RenewCodes({ onCodes }: WithCodes) {
  const t = useMessages(accountMessages);
  const trpc = useTRPC();
  const renew = useMutation(
    trpc.session.renewRecoveryCodes.mutationOptions({ onSuccess: onCodes }),
  );
  return <AskForPassword label={t.next} mutation={renew} />;
}

function SwitchOn({ onCodes }: WithCodes) {
  const t = useMessages(accountMessages);
  const trpc = useTRPC();
  const begin = useMutation(trpc.session.beginTotp.mutationOptions());
  const confirm = useMutation(trpc.session.confirmTotp.mutationOptions({ onSuccess: onCodes }));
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
