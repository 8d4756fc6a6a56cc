"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Notice } from "@/components/ui/notice";
import type { InvitationList } from "@/server/features/invitations/objects";
import { EmailColumnChoice } from "./column-choice";
import { emailMessages } from "./messages";

/** Sending an e-mail causes no event, so the counts are asked for while any wait. */
export function useEmailCounts(id: string) {
  return useQuery(
    useTRPC().invitations.emails.queryOptions(
      { id },
      { refetchInterval: ({ state }) => Boolean(state.data?.waiting) && 3000 },
    ),
  ).data;
}

export function EmailsCard({ list: { id, columns, emailColumn } }: { list: InvitationList }) {
  const t = useMessages(emailMessages);
  const { number } = useFormat();
  const trpc = useTRPC();
  const isEnabled = useQuery(trpc.email.isEnabled.queryOptions()).data;
  const emails = useEmailCounts(id);
  const send = useMutation(trpc.invitations.sendEmails.mutationOptions());
  const [chosen, setChosen] = useState<string>();
  if (!isEnabled || !emails) return null;

  const column = chosen ?? emails.column;
  const { sent, waiting, notSent, serverError } = emails;
  const action = (!emailColumn || notSent > 0) && (
    <Confirm
      variant="primary"
      title={t.question}
      description={t.consequence}
      confirmLabel={t.send}
      trigger={<Button size="sm">{emailColumn ? t.sendAgain : t.send}</Button>}
      onConfirm={() => send.mutateAsync({ id, column })}
    >
      <EmailColumnChoice columns={columns} value={column ?? ""} onChange={setChosen} />
    </Confirm>
  );
  return (
    <Card
      title={t.title}
      description={
        emailColumn ? t.counts(number(sent), number(waiting), number(notSent)) : t.description
      }
      actions={action}
    >
      {serverError && <Notice tone="warning">{t.serverError(serverError)}</Notice>}
    </Card>
  );
}
