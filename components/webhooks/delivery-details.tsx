"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { RotateCw } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { DialogFooter } from "@/components/ui/dialog";
import { CodeBlock, JsonView } from "@/components/ui/json-view";
import { FormError } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/states";
import { ExactTime } from "@/components/ui/time";
import { messages } from "./messages";
import { DeliveryBadge, polling, useOutcomes, type Attempt } from "./status";

/** One event's way to one target: what was sent, and every attempt with its answer. */
export function DeliveryDetails({ id }: { id: number }) {
  const { deliveries: t, status: statusLabel } = useMessages(messages);
  const trpc = useTRPC();
  const query = useQuery(trpc.webhooks.delivery.queryOptions({ id }, polling));
  const resend = useMutation(trpc.webhooks.resend.mutationOptions());

  return (
    <QueryState query={query}>
      {({ status, webhookId, nextAttemptAt, body, attempts, isTest }) => (
        <div className="flex flex-col gap-4">
          <Details>
            <Detail label={statusLabel}>
              <DeliveryBadge status={status} />
            </Detail>
            {nextAttemptAt && (
              <Detail label={t.nextAttempt}>
                <ExactTime value={nextAttemptAt} />
              </Detail>
            )}
            {webhookId && (
              <Detail label="webhook-id">
                <CopyText value={webhookId} />
              </Detail>
            )}
          </Details>
          <JsonView label={t.body} value={JSON.parse(body) as unknown} />
          {attempts.length === 0 ? (
            <p className="text-muted">{t.noAttempts}</p>
          ) : (
            <ol aria-label={t.attempts} className="divide-y rounded-lg border">
              {attempts.map((attempt, index) => (
                <AttemptItem
                  key={attempts.length - index}
                  number={attempts.length - index}
                  attempt={attempt}
                />
              ))}
            </ol>
          )}
          <FormError error={resend.error} />
          {!isTest && (
            <DialogFooter cancel={false}>
              <Button
                icon={RotateCw}
                loading={resend.isPending}
                onClick={() => resend.mutate({ id })}
              >
                {t.resend}
              </Button>
            </DialogFooter>
          )}
        </div>
      )}
    </QueryState>
  );
}

function AttemptItem({ number, attempt }: { number: number; attempt: Attempt }) {
  const t = useMessages(messages).deliveries;
  const format = useFormat();
  const { outcome } = useOutcomes();
  return (
    <li className="flex flex-col gap-2.5 p-3.5">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <span className="font-medium">{t.attempt(number)}</span>
        <Badge tone={attempt.succeeded ? "success" : "danger"}>{outcome(attempt)}</Badge>
        <span className="text-[13px] text-muted sm:ml-auto">
          <ExactTime value={attempt.startedAt} /> · {format.number(attempt.durationMs)} ms
        </span>
      </div>
      {attempt.answer && <CodeBlock label={t.answerOf(number)} code={attempt.answer} />}
    </li>
  );
}
