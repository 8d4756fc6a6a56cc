"use client";

import { useQuery } from "@tanstack/react-query";
import { CircleCheck, Plus } from "lucide-react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { PendingList } from "@/components/relationships/pending-list";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, QueryState } from "@/components/ui/states";
import { FirstSteps } from "./first-steps";
import { messages } from "./messages";
import { RecentTemplates } from "./recent-templates";
import { WaitingTiles } from "./waiting-tiles";

const PENDING_SHOWN = 5;

export function HomePage() {
  const t = useMessages(messages);
  const trpc = useTRPC();
  const canEdit = useCan("operator");
  const waiting = useQuery(trpc.home.waiting.queryOptions()).data;
  const templates = useQuery(trpc.home.templates.queryOptions()).data;
  const pending = useQuery(
    trpc.contacts.list.queryOptions({ status: "Pending", locale: useLocale() }),
  );
  const isNew = templates?.length === 0 && pending.data?.items.length === 0;

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          canEdit &&
          !isNew && (
            <ButtonLink href="/forms" icon={Plus}>
              {t.newForm}
            </ButtonLink>
          )
        }
      />
      <div className="flex flex-col gap-6">
        {waiting && waiting.setAside > 0 && (
          <Notice
            tone="warning"
            action={
              <ButtonLink size="sm" href="/events?view=setAside">
                {t.seeWhy}
              </ButtonLink>
            }
          >
            {t.setAside(waiting.setAside)}
          </Notice>
        )}
        <WaitingTiles waiting={waiting} />
        {isNew ? (
          <FirstSteps />
        ) : (
          <Card
            flush
            title={t.decide}
            actions={
              <ButtonLink
                size="sm"
                variant="ghost"
                className="-my-1.5 -mr-2.5"
                href="/contacts?view=pending"
              >
                {t.seeAll}
              </ButtonLink>
            }
          >
            <QueryState query={pending}>
              {({ items }) =>
                items.length > 0 ? (
                  <PendingList contacts={items} intake={PENDING_SHOWN} />
                ) : (
                  <EmptyState icon={CircleCheck} title={t.nobody} description={t.nobodyHint} />
                )
              }
            </QueryState>
          </Card>
        )}
        {templates && templates.length > 0 && (
          <RecentTemplates templates={templates} limit={waiting?.limit} />
        )}
      </div>
    </>
  );
}
