"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Confirm } from "@/components/ui/confirm";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Audience } from "./audience";
import { startMessages } from "./messages";

export function EraseDialog({ audience, onClose }: { audience: Audience; onClose: () => void }) {
  const t = useMessages(startMessages);
  const router = useRouter();
  const [typed, setTyped] = useState("");
  const erase = useMutation(
    useTRPC().sendings.erase.mutationOptions({
      onSuccess: ({ id }) => router.push(`/sendings/${id}`),
    }),
  );

  function confirm() {
    if (typed.replace(/\D/g, "") !== String(audience.count)) throw new Error(t.eraseMismatch);
    return erase.mutateAsync({ to: audience.to });
  }

  return (
    <Confirm
      open
      onOpenChange={onClose}
      title={t.eraseTitle(audience.count)}
      description={t.eraseText}
      confirmLabel={t.erase}
      onConfirm={confirm}
    >
      <Field label={t.eraseCheck(audience.count)}>
        <Input
          inputMode="numeric"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </Field>
    </Confirm>
  );
}
