"use client";

import { useState, type ReactNode } from "react";
import { Button } from "./button";
import { Dialog, DialogFooter, type DialogProps } from "./dialog";
import { FormError } from "./notice";

interface Question {
  confirmLabel: string;
  /** The dialog waits for this, closes if it succeeds, and shows the error if not. */
  onConfirm: () => unknown;
  variant?: "danger" | "primary";
  children?: ReactNode;
}

export type ConfirmProps = Question &
  Pick<DialogProps, "title" | "description" | "trigger" | "open" | "onOpenChange">;

/** Asks before something that cannot be undone. */
export function Confirm({
  title,
  description,
  trigger,
  open,
  onOpenChange,
  ...question
}: ConfirmProps) {
  const [ownOpen, setOwnOpen] = useState(false);
  const setOpen = (next: boolean) => {
    setOwnOpen(next);
    onOpenChange?.(next);
  };

  return (
    <Dialog
      role="alertdialog"
      size="sm"
      title={title}
      description={description}
      trigger={trigger}
      open={open ?? ownOpen}
      onOpenChange={setOpen}
    >
      <Answer {...question} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

function Answer({
  confirmLabel,
  onConfirm,
  onDone,
  variant = "danger",
  children,
}: Question & { onDone: () => void }) {
  const [attempt, setAttempt] = useState<{ running?: boolean; error?: unknown }>({});

  async function confirm() {
    setAttempt({ running: true });
    try {
      await onConfirm();
      onDone();
    } catch (error) {
      setAttempt({ error });
    }
  }

  return (
    <div className="flex flex-col gap-4">
      {children}
      <FormError error={attempt.error} />
      <DialogFooter>
        <Button variant={variant} loading={attempt.running} onClick={() => void confirm()}>
          {confirmLabel}
        </Button>
      </DialogFooter>
    </div>
  );
}
