"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Card } from "@/components/ui/card";
import { Switch } from "@/components/ui/switch";
import { toastError } from "@/components/ui/toast";
import { emailMessages } from "./messages";
import { useEmailOutcome } from "./outcome";

/** For a contact's page. It shows nothing without a mail server or a shared address. */
export function EmailNotices({ peer }: { peer: string }) {
  const t = useMessages(emailMessages);
  const outcomeOf = useEmailOutcome();
  const canChange = useCan("operator");
  const { email } = useTRPC();
  const { data } = useQuery(email.notices.queryOptions({ peer }));
  const change = useMutation(email.setStopped.mutationOptions({ onError: toastError }));
  if (!data) return null;

  return (
    <Card>
      <Switch
        label={t.notify}
        hint={[data.address, data.last && t.last(outcomeOf(data.last))].filter(Boolean).join(" · ")}
        checked={!data.isStopped}
        disabled={!canChange}
        onCheckedChange={(isOn) => change.mutate({ peer, isStopped: !isOn })}
      />
    </Card>
  );
}
