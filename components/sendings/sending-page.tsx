"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { CirclePause, Play, RotateCw, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { MailBody } from "@/components/content/mail-body";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Progress } from "@/components/ui/progress";
import { QueryState } from "@/components/ui/states";
import { toastError } from "@/components/ui/toast";
import { Total, Totals } from "@/components/ui/totals";
import { HandOutDraft } from "./documents/hand-out-draft";
import { sendingMessages } from "./messages";
import { useStatusLabels } from "./recipient-statuses";
import { Recipients, type OpenSending } from "./recipients";
import { SendingStatus, useTitleOf } from "./sending-list";

const POLL_MS = 2000;

export function SendingPage({ id }: { id: string }) {
  const query = useQuery(
    useTRPC().sendings.get.queryOptions(
      { id },
      // A sending that is held up logs no event.
      { refetchInterval: ({ state }) => state.data?.status === "Running" && POLL_MS },
    ),
  );
  return (
    <QueryState query={query}>
      {(sending) =>
        sending.status === "Draft" ? (
          <HandOutDraft sending={sending} />
        ) : (
          <SendingView sending={sending} />
        )
      }
    </QueryState>
  );
}

function SendingView({ sending }: { sending: OpenSending }) {
  const t = useMessages(sendingMessages);
  const format = useFormat();
  const labels = useStatusLabels(sending.kind);
  const { kind, counts, people } = sending;
  const due = sending.total - counts.skipped - counts.erased;
  const sent = kind === "Erasure" ? t.erased : t.sent;
  const title = useTitleOf()(sending);

  return (
    <>
      <PageHeader
        title={kind === "Consent" ? t.kinds.Consent : title}
        back={{ href: "/sendings", label: t.title }}
        badge={<SendingStatus status={sending.status} />}
        description={`${t.kinds[kind]} · ${sending.createdBy} · ${format.dateTime(sending.createdAt)}`}
        actions={<Actions sending={sending} />}
      />
      <div className="flex flex-col gap-6">
        {sending.isHeldUp && <Notice tone="warning">{t.heldUp}</Notice>}
        <Totals>
          <Total label={sent} value={counts.done} suffix={t.of(format.number(due))}>
            <Progress label={sent} value={counts.done} total={due} />
          </Total>
          {kind !== "Mail" && kind !== "Erasure" && (
            <Total
              label={labels.Answered}
              value={people.Answered}
              suffix={t.of(format.number(counts.done))}
            >
              <Progress label={labels.Answered} value={people.Answered} total={counts.done} />
            </Total>
          )}
          <Total label={labels.Failed} value={counts.failed} />
        </Totals>
        {sending.text && (
          <Card title={t.text}>
            <MailBody body={sending.text} format={sending.textFormat} />
          </Card>
        )}
        <Recipients sending={sending} />
        {counts.erased > 0 && (
          <p className="text-[13px] text-muted">{t.erasedSince(counts.erased)}</p>
        )}
      </div>
    </>
  );
}

function Actions({
  sending: { id, kind, status, counts, formId, completedAt },
}: {
  sending: OpenSending;
}) {
  const t = useMessages(sendingMessages);
  const router = useRouter();
  const { sendings } = useTRPC();
  const canAct = useCan("operator");
  const [asking, setAsking] = useState<"stop" | "delete">();
  const stop = useMutation(sendings.cancel.mutationOptions());
  const resume = useMutation(sendings.resume.mutationOptions({ onError: toastError }));
  const remove = useMutation(
    sendings.delete.mutationOptions({ onSuccess: () => router.replace("/sendings") }),
  );
  const isStopped = status === "Cancelled" && counts.waiting > 0;
  const canResume = kind !== "Erasure" && status !== "Running" && (isStopped || counts.failed > 0);

  return (
    <>
      {formId && <ButtonLink href={`/forms/${formId}?tab=responses`}>{t.toForm}</ButtonLink>}
      {canAct && status === "Running" && (
        <Button icon={CirclePause} onClick={() => setAsking("stop")}>
          {t.stop}
        </Button>
      )}
      {canAct && canResume && (
        <Button
          icon={isStopped ? Play : RotateCw}
          loading={resume.isPending}
          onClick={() => resume.mutate({ id })}
        >
          {isStopped ? t.resume : t.retry}
        </Button>
      )}
      {canAct && completedAt && (
        <Menu>
          <MenuItem danger icon={Trash2} onSelect={() => setAsking("delete")}>
            {t.delete}
          </MenuItem>
        </Menu>
      )}
      {asking && (
        <Confirm
          open
          onOpenChange={() => setAsking(undefined)}
          title={t[`${asking}Title`]}
          description={t[`${asking}Text`]}
          confirmLabel={t[asking]}
          onConfirm={() => (asking === "stop" ? stop : remove).mutateAsync({ id })}
        />
      )}
    </>
  );
}
