"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Detail, Details } from "@/components/ui/details";
import { Field } from "@/components/ui/field";
import { PageHeader } from "@/components/ui/page-header";
import { Select } from "@/components/ui/select";
import { QueryState } from "@/components/ui/states";
import { toast } from "@/components/ui/toast";
import { retentionMessages } from "./retention-messages";

type Chosen = Outputs["retention"]["get"]["chosen"];

const OFFERED_DAYS = [7, 30, 90, 180, 365, 730];
const settings = ["rejectedApplicantDays", "expiredInvitationDays"] as const;
const configuredTimes = ["eventDays", "deliveryDays", "auditDays"] as const;

export function RetentionPage() {
  const t = useMessages(retentionMessages);
  const trpc = useTRPC();
  const retention = useQuery(trpc.retention.get.queryOptions());

  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <QueryState query={retention}>
        {({ chosen, configured }) => (
          <div className="flex max-w-2xl flex-col gap-6">
            <ChoiceCard saved={chosen} />
            <Card title={t.logs} description={t.logsDescription}>
              <Details>
                {configuredTimes.map((name) => (
                  <Detail key={name} label={t[name]}>
                    {t.after(configured[name])}
                  </Detail>
                ))}
              </Details>
            </Card>
          </div>
        )}
      </QueryState>
    </>
  );
}

function ChoiceCard({ saved }: { saved: Chosen }) {
  const t = useMessages(retentionMessages);
  const trpc = useTRPC();
  const [chosen, setChosen] = useState(saved);
  const choose = useMutation(
    trpc.retention.choose.mutationOptions({ onSuccess: () => toast(t.saved) }),
  );

  return (
    <Card title={t.people} description={t.peopleDescription}>
      <div className="flex flex-col gap-5">
        {settings.map((name) => (
          <Field key={name} label={t[name].label} hint={t[name].hint}>
            <Select
              className="max-w-xs"
              value={chosen[name] ?? ""}
              onChange={({ target }) =>
                setChosen({ ...chosen, [name]: Number(target.value) || null })
              }
            >
              <option value="">{t.keep}</option>
              {[...new Set([...OFFERED_DAYS, saved[name] ?? 30])]
                .sort((a, b) => a - b)
                .map((days) => (
                  <option key={days} value={days}>
                    {t.after(days)}
                  </option>
                ))}
            </Select>
          </Field>
        ))}
        <Confirm
          title={t.confirmTitle}
          confirmLabel={t.save}
          variant="primary"
          onConfirm={() => choose.mutateAsync(chosen)}
          trigger={
            <Button
              variant="primary"
              className="self-start"
              disabled={settings.every((name) => chosen[name] === saved[name])}
            >
              {t.save}
            </Button>
          }
        >
          <Due chosen={chosen} />
        </Confirm>
      </div>
    </Card>
  );
}

function Due({ chosen }: { chosen: Chosen }) {
  const t = useMessages(retentionMessages);
  const trpc = useTRPC();
  const due = useQuery(
    trpc.retention.due.queryOptions(chosen, { meta: { live: false }, gcTime: 0 }),
  );
  return (
    <QueryState query={due}>
      {({ rejectedApplicants, expiredInvitations }) => (
        <p>
          {rejectedApplicants + expiredInvitations === 0
            ? t.nothingDue
            : t.due(rejectedApplicants, expiredInvitations)}
        </p>
      )}
    </QueryState>
  );
}
