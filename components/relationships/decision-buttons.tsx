"use client";

import { useMutation } from "@tanstack/react-query";
import dynamic from "next/dynamic";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { toast, toastError } from "@/components/ui/toast";
import { messages } from "./messages";

// Home shows these buttons, and should not have to load Radix for them.
const Confirm = dynamic(async () => (await import("@/components/ui/confirm")).Confirm, {
  ssr: false,
});

/** Accepts a pending contact with one click, or rejects them after asking. */
export function DecisionButtons({
  id,
  name,
  prominent,
}: {
  id: string;
  name: string;
  prominent?: boolean;
}) {
  const t = useMessages(messages);
  const { change } = useTRPC().contacts;
  const [asking, setAsking] = useState(false);
  const accept = useMutation(
    change.mutationOptions({
      onSuccess: ({ isQueued }) => toast(isQueued ? t.willFollow : t.accepted(name)),
      onError: toastError,
    }),
  );
  const reject = useMutation(
    change.mutationOptions({
      onSuccess: ({ isQueued }) => toast(isQueued ? t.willFollow : t.rejected(name)),
    }),
  );
  const size = prominent ? "md" : "sm";

  return (
    <div className="flex gap-2">
      <Button
        size={size}
        variant={prominent ? "secondary" : "ghost"}
        aria-label={t.rejectPerson(name)}
        onClick={() => setAsking(true)}
      >
        {t.reject}
      </Button>
      <Button
        size={size}
        variant={prominent ? "primary" : "secondary"}
        aria-label={t.acceptPerson(name)}
        loading={accept.isPending}
        onClick={() => accept.mutate({ id, change: "accept" })}
      >
        {t.accept}
      </Button>
      {asking && (
        <Confirm
          open
          onOpenChange={setAsking}
          title={t.rejectTitle(name)}
          description={t.rejectText}
          confirmLabel={t.reject}
          onConfirm={() => reject.mutateAsync({ id, change: "reject" })}
        />
      )}
    </div>
  );
}
