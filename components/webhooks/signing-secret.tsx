"use client";

import { useMutation } from "@tanstack/react-query";
import { Eye, RefreshCw } from "lucide-react";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { toastError } from "@/components/ui/toast";
import { messages } from "./messages";
import type { DeliveryTarget } from "./status";

export function SigningSecret({ target: { id, canRotateSecret } }: { target: DeliveryTarget }) {
  const t = useMessages(messages).secret;
  const format = useFormat();
  const trpc = useTRPC();
  const [secrets, setSecrets] = useState<Outputs["webhooks"]["revealSecrets"]>();
  const reveal = useMutation(
    trpc.webhooks.revealSecrets.mutationOptions({ onSuccess: setSecrets, onError: toastError }),
  );
  const rotate = useMutation(trpc.webhooks.rotateSecret.mutationOptions({ onSuccess: setSecrets }));

  const actions = (
    <>
      {!secrets && (
        <Button
          size="sm"
          icon={Eye}
          loading={reveal.isPending}
          onClick={() => reveal.mutate({ id })}
        >
          {t.show}
        </Button>
      )}
      {canRotateSecret && (
        <Confirm
          title={t.rotateTitle}
          description={t.rotateText}
          confirmLabel={t.rotate}
          trigger={
            <Button size="sm" icon={RefreshCw}>
              {t.rotate}
            </Button>
          }
          onConfirm={() => rotate.mutateAsync({ id })}
        />
      )}
    </>
  );

  return (
    <Card title={t.title} description={t.description} actions={actions}>
      {secrets && (
        <Details>
          {secrets.map(({ secret, expiresAt }) => (
            <Detail
              key={secret}
              label={expiresAt ? t.until(format.dateTime(expiresAt)) : t.current}
            >
              <CopyText value={secret} label={t.copy} />
            </Detail>
          ))}
        </Details>
      )}
    </Card>
  );
}
