"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button, type ButtonLook } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Confirm } from "@/components/ui/confirm";
import { toast, toastError } from "@/components/ui/toast";
import { missingMessages } from "./missing-messages";

export function WithdrawButton({
  requestId,
  name,
  ...look
}: ButtonLook & { requestId: string; name: string }) {
  const t = useMessages(missingMessages);
  const locale = useLocale();
  const [notify, setNotify] = useState(true);
  const withdraw = useMutation(
    useTRPC().forms.withdraw.mutationOptions({
      onSuccess: ({ wasNotified }) =>
        notify && !wasNotified ? toastError(t.notNotified) : toast(t.withdrawn),
    }),
  );
  return (
    <Confirm
      trigger={
        <Button aria-label={t.withdrawFrom(name)} {...look}>
          {t.withdraw}
        </Button>
      }
      title={t.withdrawTitle(name)}
      description={t.withdrawText}
      confirmLabel={t.withdraw}
      onConfirm={() => withdraw.mutateAsync({ id: requestId, notify, locale })}
    >
      <Checkbox label={t.notify} checked={notify} onCheckedChange={setNotify} />
    </Confirm>
  );
}
