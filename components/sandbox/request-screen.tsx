"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { ResponseView } from "@/components/content/response-view";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { RequestForm } from "@/components/request-form/request-form";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/states";
import type { Holder } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

export function RequestScreen({ holder, id }: { holder: Holder; id: string }) {
  const query = useQuery(useTRPC().wallet.request.queryOptions({ person: holder.address, id }));
  return (
    <QueryState query={query}>{(loaded) => <RequestView holder={holder} {...loaded} />}</QueryState>
  );
}

function RequestView({
  holder,
  request,
  isOpen,
  from,
  offers,
  attributes,
}: Outputs["wallet"]["request"] & { holder: Holder }) {
  const t = useMessages(walletMessages);
  const format = useFormat();
  const decide = useMutation(useTRPC().wallet.decide.mutationOptions());
  const { id, content, status, response } = request;
  const about = { person: holder.address, id };

  // The button that led here is gone, so reading and tabbing start again at the top.
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), [isOpen]);

  const awaitsOperator = from.peer === holder.operatorAddress && from.contact?.status === "Pending";
  const toDecision = (
    <ButtonLink size="sm" href={`/contacts/${from.contact?.id}`}>
      {t.decideNow}
    </ButtonLink>
  );

  return (
    <>
      <div
        ref={top}
        tabIndex={-1}
        className="flex scroll-mt-4 flex-col items-start gap-1.5 outline-none"
      >
        <p className="text-[13px] wrap-anywhere text-muted">
          {t.from(holder.nameOf(from))}
          {isOpen && content.expiresAt && ` · ${t.answerBy(format.date(content.expiresAt))}`}
        </p>
        <ScreenHeading title={content.title ?? t.untitled} description={content.description} />
        {!isOpen && <RequestOutcome status={status} result={response?.content.result} />}
      </div>
      {response?.source && (
        <Notice tone="success" action={awaitsOperator && toDecision}>
          {awaitsOperator ? t.awaitsAcceptance : t.answered}
        </Notice>
      )}
      {isOpen ? (
        <RequestForm
          request={content}
          offers={offers}
          onAccept={(decision) => decide.mutateAsync({ ...about, verdict: "accept", ...decision })}
          onReject={(decision) => decide.mutateAsync({ ...about, verdict: "reject", ...decision })}
        />
      ) : (
        <ResponseView request={content} response={response?.content} attributes={attributes} />
      )}
    </>
  );
}
