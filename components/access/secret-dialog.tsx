"use client";

import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { secretMessages } from "./admin-messages";

interface SecretDialogProps {
  title: string;
  description: string;
  secret: string;
  onClose: () => void;
  children?: ReactNode;
}

/** Shows a key or a link that cannot be looked up again. */
export function SecretDialog({ title, description, secret, onClose, children }: SecretDialogProps) {
  const t = useMessages(secretMessages);
  return (
    <Dialog open onOpenChange={onClose} title={title} description={description}>
      <div className="flex flex-col gap-4">
        <code className="rounded-lg border bg-canvas p-3 text-[13px] break-all select-all">
          {secret}
        </code>
        <Notice tone="warning">{t.shownOnce}</Notice>
        {children}
        <DialogFooter cancel={false}>
          <CopyButton variant="primary" value={secret} />
          <Button onClick={onClose}>{t.done}</Button>
        </DialogFooter>
      </div>
    </Dialog>
  );
}
