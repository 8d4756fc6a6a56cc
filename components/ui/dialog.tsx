"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import * as Radix from "radix-ui/dialog";
import { useRef, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Button, IconButton } from "./button";
import { uiMessages } from "./messages";

const widths = { sm: "max-w-md", md: "max-w-xl", lg: "max-w-3xl" };

export interface DialogProps {
  title: ReactNode;
  description?: ReactNode;
  /** Either a button that opens the dialog, or `open` with `onOpenChange`. */
  trigger?: ReactNode;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  size?: keyof typeof widths;
  role?: "dialog" | "alertdialog";
  children?: ReactNode;
}

export function Dialog({
  title,
  description,
  trigger,
  size = "md",
  role = "dialog",
  children,
  ...state
}: DialogProps) {
  const t = useMessages(uiMessages);
  const focusReturn = useFocusReturn();
  const edited = useRef(false);

  return (
    <Radix.Root {...state}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex items-start justify-center overflow-y-auto bg-black/45 p-3 sm:px-6 sm:py-[10vh]">
          <Radix.Content
            role={role}
            {...(!description && { "aria-describedby": undefined })}
            {...(!trigger && focusReturn)}
            // A stray click beside the dialog must not cost what was typed.
            onInput={() => (edited.current = true)}
            onInteractOutside={(event) => edited.current && event.preventDefault()}
            className={clsx(
              "relative w-full min-w-0 animate-appear rounded-2xl border bg-surface p-5 shadow-overlay outline-none sm:p-6",
              widths[size],
            )}
          >
            <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">
              {title}
            </Radix.Title>
            {description && (
              <Radix.Description className="mt-1.5 wrap-anywhere text-muted">
                {description}
              </Radix.Description>
            )}
            <div className="mt-5">{children}</div>
            <Radix.Close asChild>
              <IconButton icon={X} label={t.close} className="absolute top-4 right-4" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** Radix returns the focus only to its own trigger. This returns it to whatever had it. */
export function useFocusReturn() {
  const opener = useRef<Element>(null);
  return {
    onOpenAutoFocus() {
      opener.current = document.activeElement;
    },
    onCloseAutoFocus(event: Event) {
      event.preventDefault();
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}

/** The last row of a dialog: Cancel, then the given buttons. */
export function DialogFooter({
  cancel = true,
  children,
}: {
  cancel?: boolean;
  children?: ReactNode;
}) {
  const t = useMessages(uiMessages);
  return (
    <div className="flex flex-wrap justify-end gap-2 pt-2">
      {cancel && (
        <Radix.Close asChild>
          <Button>{t.cancel}</Button>
        </Radix.Close>
      )}
      {children}
    </div>
  );
}
