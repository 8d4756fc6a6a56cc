"use client";

import { X } from "lucide-react";
import * as Radix from "radix-ui/dialog";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { IconButton } from "@/components/ui/button";
import { useFocusReturn } from "@/components/ui/dialog";
import { messages } from "./messages";

/** Holds the sidebar on a narrow screen. */
export function Drawer({ onClose, children }: { onClose: () => void; children: ReactNode }) {
  const t = useMessages(messages);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-black/45" />
        <Radix.Content
          aria-describedby={undefined}
          {...useFocusReturn()}
          className="fixed inset-y-0 left-0 z-40 w-72 on-frame shadow-overlay outline-none"
        >
          <Radix.Title className="sr-only">{t.navigation}</Radix.Title>
          <IconButton
            icon={X}
            label={t.closeMenu}
            onClick={onClose}
            className="absolute top-4.5 right-3"
          />
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
