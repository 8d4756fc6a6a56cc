"use client";

import { useState, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useCan } from "@/components/trpc/session";
import { Confirm } from "@/components/ui/confirm";
import { Switch } from "@/components/ui/switch";
import { toastError } from "@/components/ui/toast";
import { messages } from "./messages";

interface Props {
  name: string;
  enabled: boolean;
  /** The configuration has the last word. */
  locked?: boolean;
  destructive?: boolean;
  onSwitch?: (enabled: boolean) => Promise<unknown>;
  /** What switching on would do. */
  children?: ReactNode;
}

/** Switches a rule off at once, and on only after showing what that means. */
export function CarefulSwitch({ name, enabled, locked, destructive, onSwitch, children }: Props) {
  const t = useMessages(messages);
  const isAdmin = useCan("admin");
  const [asking, setAsking] = useState(false);

  return (
    <>
      <Switch
        aria-label={name}
        checked={enabled}
        disabled={locked || !isAdmin}
        onCheckedChange={(on) => (on ? setAsking(true) : void onSwitch?.(false).catch(toastError))}
      />
      <Confirm
        title={t.switchOnTitle(name)}
        confirmLabel={t.switchOn}
        variant={destructive ? "danger" : "primary"}
        open={asking}
        onOpenChange={setAsking}
        onConfirm={() => onSwitch?.(true)}
      >
        {children}
      </Confirm>
    </>
  );
}
