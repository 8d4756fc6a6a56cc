"use client";

import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import { useRouter } from "next/navigation";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import type { Sending } from "@/server/features/sendings/objects";
import { sendingMessages } from "../messages";
import { SendingStatus } from "../sending-list";
import { DocumentTable } from "./document-table";
import { MatchingCard } from "./matching-card";
import { documentMessages } from "./messages";
import { UploadCard } from "./upload-card";

export function HandOutDraft({ sending: { id, title } }: { sending: Sending }) {
  const t = useMessages(documentMessages);
  const back = { href: "/sendings", label: useMessages(sendingMessages).title };
  const router = useRouter();
  const { sendings } = useTRPC();
  const canEdit = useCan("operator");
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ only: "" });
  const only = oneOf(filter.only, ["matched", "unmatched"] as const);
  const query = useQuery(
    sendings.documents.queryOptions(
      { id, only, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const start = useMutation(
    sendings.startHandOut.mutationOptions({ onSuccess: () => setFilter({ only: "" }) }),
  );
  const discard = useMutation(
    sendings.delete.mutationOptions({ onSuccess: () => router.replace("/sendings") }),
  );
  const { unmatched = 0, people: total = 0, withSeveral = 0 } = query.data ?? {};

  const actions = canEdit && (
    <>
      <Confirm
        trigger={<Button variant="ghost">{t.discard}</Button>}
        title={t.discardTitle}
        description={t.discardText}
        confirmLabel={t.discard}
        onConfirm={() => discard.mutateAsync({ id })}
      />
      {total > 0 && (
        <Confirm
          trigger={
            <Button variant="primary" icon={Send}>
              {t.send(total)}
            </Button>
          }
          variant="primary"
          title={t.sendTitle(total)}
          description={t.sendText}
          confirmLabel={t.confirm}
          onConfirm={() => start.mutateAsync({ id, leaveOutUnmatched: unmatched > 0 })}
        >
          {unmatched > 0 && <Notice tone="warning">{t.leftOut(unmatched)}</Notice>}
          {withSeveral > 0 && <Notice>{t.several(withSeveral)}</Notice>}
        </Confirm>
      )}
    </>
  );

  return (
    <>
      <PageHeader
        title={title}
        back={back}
        badge={<SendingStatus status="Draft" />}
        description={t.draftText}
        actions={actions}
      />
      <QueryState query={query}>
        {(documents) => (
          <div className="flex flex-col gap-6">
            {canEdit && (
              <div className="grid grid-cols-1 gap-6 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
                <UploadCard id={id} />
                <MatchingCard id={id} stored={documents.matching} suggested={documents.suggested} />
              </div>
            )}
            <DocumentTable
              id={id}
              documents={documents}
              paging={paging}
              only={only ?? ""}
              onFilter={(next) => setFilter({ only: next })}
            />
          </div>
        )}
      </QueryState>
    </>
  );
}
