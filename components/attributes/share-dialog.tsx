"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import { messages } from "./messages";
import { Refusals } from "./tell-holders";

export function ShareDialog({
  attributeId,
  label,
  onClose,
}: {
  attributeId: string;
  label: string;
  onClose: () => void;
}) {
  const t = useMessages(messages);
  const [picked, setPicked] = useState<Picked[]>([]);
  const share = useMutation(
    useTRPC().attributes.share.mutationOptions({
      onSuccess({ done, refused }) {
        if (done > 0) toast(t.offered(done));
        if (refused.length === 0) onClose();
        setPicked(refused.map(({ subject }) => subject));
      },
    }),
  );

  return (
    <Dialog open onOpenChange={onClose} title={t.shareTitle(label)} description={t.shareText}>
      <div className="flex flex-col gap-4">
        <ContactPicker label={t.contacts} value={picked} onChange={setPicked} />
        <Refusals outcome={share.data} />
        <FormError error={share.error} />
        <DialogFooter>
          <Button
            variant="primary"
            disabled={picked.length === 0}
            loading={share.isPending}
            onClick={() => share.mutate({ attributeId, peers: picked.map(({ peer }) => peer) })}
          >
            {t.share}
          </Button>
        </DialogFooter>
      </div>
    </Dialog>
  );
}
