"use client";

import { useQuery } from "@tanstack/react-query";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { DeliveryList } from "./delivery-list";
import { messages } from "./messages";
import { SigningSecret } from "./signing-secret";
import { HealthBadge, polling, useOutcomes, type DeliveryTarget } from "./status";
import { TargetActions } from "./target-actions";
import { useTriggerLabel } from "./trigger-label";

export function TargetPage({ id }: { id: string }) {
  const t = useMessages(messages);
  const query = useQuery(useTRPC().webhooks.get.queryOptions({ id }, polling));

  return (
    <QueryState query={query}>
      {(target) => (
        <>
          <PageHeader
            title={target.name}
            back={{ href: "/webhooks", label: t.title }}
            badge={<HealthBadge target={target} />}
            actions={<TargetActions target={target} />}
          />
          <div className="flex flex-col gap-6">
            <HealthNotice target={target} />
            <div className="grid gap-6 lg:grid-cols-2">
              <Settings target={target} />
              <Progress target={target} />
            </div>
            {target.kind === "Webhook" && (
              <>
                <SigningSecret target={target} />
                <DeliveryList target={target} />
              </>
            )}
          </div>
        </>
      )}
    </QueryState>
  );
}

function HealthNotice({
  target: { status, lastError, restsUntil, waiting },
}: {
  target: DeliveryTarget;
}) {
  const t = useMessages(messages).notices;
  const format = useFormat();
  const { failure } = useOutcomes();
  if (status !== "Active")
    return <Notice tone={status === "Gone" ? "danger" : "neutral"}>{t[status]}</Notice>;
  if (!lastError) return null;
  return (
    <Notice tone="warning" title={`${t.failing}: ${failure(lastError)}`}>
      {restsUntil ? t.resting(format.dateTime(restsUntil)) : waiting > 0 && t.retrying}
    </Notice>
  );
}

function Settings({ target }: { target: DeliveryTarget }) {
  const labelOf = useTriggerLabel();
  const t = useMessages(messages);
  return (
    <Card title={t.settings} description={target.isConfigured && t.fromConfiguration}>
      <Details>
        <Detail label={t.url}>{target.url}</Detail>
        <Detail label={t.events}>
          {target.triggers.includes("**")
            ? t.allEvents
            : target.triggers.map((trigger, index) => (
                <p key={index} title={trigger}>
                  {labelOf(trigger)}
                </p>
              ))}
        </Detail>
        {target.kind === "Webhook" ? (
          <Detail label={t.authentication}>
            {t.authenticationTypes[target.authentication ?? "none"]}
          </Detail>
        ) : (
          <Detail label={t.kind}>{target.kind}</Detail>
        )}
        {target.headerNames.length > 0 && (
          <Detail label={t.headers}>{target.headerNames.join(", ")}</Detail>
        )}
      </Details>
    </Card>
  );
}

function Progress({
  target: { kind, waiting, failed, lastDeliveredAt },
}: {
  target: DeliveryTarget;
}) {
  const t = useMessages(messages);
  const format = useFormat();
  return (
    <Card title={t.progress}>
      <Details>
        <Detail label={t.lastDelivered}>
          {lastDeliveredAt ? <RelativeTime value={lastDeliveredAt} /> : t.never}
        </Detail>
        <Detail label={t.waiting}>{format.number(waiting)}</Detail>
        {kind === "Webhook" && <Detail label={t.givenUp}>{format.number(failed)}</Detail>}
      </Details>
    </Card>
  );
}
