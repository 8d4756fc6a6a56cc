"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import { useState } from "react";
import { ConsentText } from "@/components/content/value-text";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { ExactTime } from "@/components/ui/time";
import type { Contact } from "../contact";
import { consentMessages } from "./messages";

type Consent = Contact["consents"][number];

const tones = { Given: "success", NotGiven: "neutral", Withdrawn: "danger" } as const;

export function ConsentsCard({ id, consents }: { id: string; consents: Consent[] }) {
  const t = useMessages(consentMessages);
  const canRecord = useCan("operator");
  return (
    <Card flush title={t.title}>
      <ul className="divide-y">
        {consents.map((consent) => {
          const { requestId, key, status, isLatest, at, withdrawal } = consent;
          return (
            <li key={requestId + key} className="px-5 py-4">
              <ConsentText
                consent={consent.consent}
                link={consent.link}
                linkDisplayText={consent.linkDisplayText}
              />
              <div className="mt-2 flex flex-wrap items-center gap-x-2.5 gap-y-1 text-[13px] text-muted">
                <Badge tone={isLatest ? tones[status] : "neutral"}>{t.statuses[status]}</Badge>
                <Link
                  href={`/requests/${requestId}`}
                  prefetch={false}
                  className="mr-auto rounded-xs hover:underline"
                >
                  {withdrawal && `${t.givenOn} `}
                  <ExactTime value={at} />
                </Link>
                {!isLatest && t.replaced}
                {canRecord && isLatest && status === "Given" && (
                  <RecordWithdrawal id={id} consent={consent} />
                )}
              </div>
              {withdrawal && (
                <p className="mt-1.5 text-[13px] wrap-anywhere text-muted">
                  {withdrawal.recordedBy ? t.recordedBy(withdrawal.recordedBy) : t.withdrawnByThem}{" "}
                  <ExactTime value={withdrawal.at} />
                  {withdrawal.note && `: ${withdrawal.note}`}
                </p>
              )}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

function RecordWithdrawal({
  id,
  consent: { wordingId, consent },
}: {
  id: string;
  consent: Consent;
}) {
  const t = useMessages(consentMessages);
  const [note, setNote] = useState("");
  const record = useMutation(useTRPC().contacts.recordWithdrawal.mutationOptions());
  return (
    <Confirm
      trigger={
        <Button size="sm" variant="ghost" className="-my-1 -mr-2.5">
          {t.record}
        </Button>
      }
      title={t.recordTitle}
      description={t.recordText}
      confirmLabel={t.confirm}
      onConfirm={() => record.mutateAsync({ id, wordingId, note })}
    >
      <p className="line-clamp-4 border-l-2 pl-3 wrap-anywhere">{consent}</p>
      <Field optional label={t.note}>
        <Input maxLength={1000} value={note} onChange={(event) => setNote(event.target.value)} />
      </Field>
    </Confirm>
  );
}
