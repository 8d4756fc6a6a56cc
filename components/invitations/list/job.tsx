"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { daysFromNow } from "@/components/content/read-input";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm, type ConfirmProps } from "@/components/ui/confirm";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { toastError } from "@/components/ui/toast";
import type { InvitationList } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { totalsOf } from "../status";
import { listMessages } from "./messages";

export function JobCard({ list }: { list: InvitationList }) {
  const t = useMessages(listMessages).job;
  const format = useFormat();
  const trpc = useTRPC();
  const cancel = useMutation(trpc.invitations.cancel.mutationOptions({ onError: toastError }));
  const resume = useMutation(trpc.invitations.resume.mutationOptions());
  const { id, status, retryAt, error } = list;
  const { made, people } = totalsOf(list);
  const progress = t.progress(format.number(made), format.number(people));
  const waiting = error?.code.endsWith("quotaExhausted") ? t.quota : t.outage;

  const action =
    status === "Running" ? (
      <Button loading={cancel.isPending} onClick={() => cancel.mutate({ id })}>
        {t.cancel}
      </Button>
    ) : (
      <AskExpiry
        title={t.resume}
        confirmLabel={t.resume}
        firstChoice={list.lastDay}
        onChoose={(expiresAt) => resume.mutateAsync({ id, expiresAt })}
      />
    );
  return (
    <Card
      title={progress}
      description={status === "Running" ? t.running : t.stopped}
      actions={useCan("operator") && action}
    >
      <div className="flex flex-col gap-4">
        <Progress label={progress} value={made} total={people} />
        {retryAt && <Notice tone="warning">{waiting(format.dateTime(retryAt))}</Notice>}
        {status === "Failed" && <Notice tone="danger">{error?.message}</Notice>}
      </div>
    </Card>
  );
}

export function ExpiredNotice({ list: { id, counts } }: { list: InvitationList }) {
  const t = useMessages(listMessages).job;
  const reissue = useMutation(useTRPC().invitations.reissue.mutationOptions());
  const action = (
    <AskExpiry
      title={t.reissueTitle}
      description={t.reissueText}
      confirmLabel={t.reissue}
      onChoose={(expiresAt) => reissue.mutateAsync({ id, expiresAt })}
    />
  );
  return (
    <Notice tone="warning" action={action}>
      {t.expired(counts.Expired)}
    </Notice>
  );
}

interface AskExpiryProps extends Pick<
  ConfirmProps,
  "title" | "description" | "confirmLabel" | "open" | "onOpenChange"
> {
  firstChoice?: string;
  onChoose: (expiresAt: string) => unknown;
}

export function AskExpiry({ firstChoice, onChoose, ...question }: AskExpiryProps) {
  const t = useMessages(messages);
  const [lastDay, setLastDay] = useState(() => firstChoice ?? daysFromNow(60));
  return (
    <Confirm
      {...question}
      variant="primary"
      trigger={question.open === undefined ? <Button>{question.confirmLabel}</Button> : undefined}
      onConfirm={() => onChoose(lastDay)}
    >
      <Field label={t.validUntil}>
        <Input type="date" value={lastDay} onChange={({ target }) => setLastDay(target.value)} />
      </Field>
    </Confirm>
  );
}
