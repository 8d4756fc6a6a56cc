"use client";

import { useMutation } from "@tanstack/react-query";
import { Pause, Pencil, Play, Send, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Menu, MenuItem } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import { messages } from "./messages";
import { useOutcomes, type DeliveryTarget } from "./status";
import { WebhookForm } from "./webhook-form";

export function TargetActions({ target }: { target: DeliveryTarget }) {
  const { id, kind, status, isConfigured } = target;
  const t = useMessages(messages);
  const trpc = useTRPC();
  const router = useRouter();
  const { announce } = useOutcomes();
  const [open, setOpen] = useState<"edit" | "delete">();
  const close = () => setOpen(undefined);

  const test = useMutation(
    trpc.webhooks.sendTest.mutationOptions({ onSuccess: announce, onError: toastError }),
  );
  const setActive = useMutation(trpc.webhooks.setActive.mutationOptions({ onError: toastError }));
  const remove = useMutation(
    trpc.webhooks.delete.mutationOptions({
      meta: { refresh: false },
      onSuccess: () => router.push("/webhooks"),
    }),
  );
  const isActive = status === "Active";

  return (
    <>
      {status === "Unconfigured" ? (
        <Button variant="danger" icon={Trash2} onClick={() => setOpen("delete")}>
          {t.delete}
        </Button>
      ) : (
        <>
          <Button
            icon={isActive ? Pause : Play}
            loading={setActive.isPending}
            onClick={() => setActive.mutate({ id, active: !isActive })}
          >
            {isActive ? t.pause : t.resume}
          </Button>
          {kind === "Webhook" && (
            <Button
              variant="primary"
              icon={Send}
              loading={test.isPending}
              onClick={() => test.mutate({ id })}
            >
              {t.sendTest}
            </Button>
          )}
        </>
      )}
      {!isConfigured && (
        <Menu>
          <MenuItem icon={Pencil} onSelect={() => setOpen("edit")}>
            {t.edit}
          </MenuItem>
          <MenuItem danger icon={Trash2} onSelect={() => setOpen("delete")}>
            {t.delete}
          </MenuItem>
        </Menu>
      )}
      <Dialog title={t.form.editTitle} open={open === "edit"} onOpenChange={close}>
        <WebhookForm target={target} onSaved={close} />
      </Dialog>
      <Confirm
        title={t.deleteTitle(target.name)}
        description={t.deleteText}
        confirmLabel={t.delete}
        open={open === "delete"}
        onOpenChange={close}
        onConfirm={() => remove.mutateAsync({ id })}
      />
    </>
  );
}
