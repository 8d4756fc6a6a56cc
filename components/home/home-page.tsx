"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import dynamic from "next/dynamic";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { FirstSteps } from "./first-steps";
import { messages } from "./messages";
import { Queue } from "./queue";

// It stands below the queue, so it need not be in the first page's JavaScript.
const WhatIsOut = dynamic(async () => (await import("./what-is-out")).WhatIsOut, { ssr: false });

export function HomePage() {
  const t = useMessages(messages);
  const format = useFormat();
  const trpc = useTRPC();
  const canEdit = useCan("operator");
  const counts = useQuery(trpc.home.counts.queryOptions()).data;
  const isNew = useQuery(trpc.home.isNew.queryOptions()).data;
  const spelt = counts && format.number(counts.open) + (counts.open >= counts.limit ? "+" : "");

  return (
    <>
      <PageHeader
        title={t.title}
        description={counts && spelt ? t.summary(counts.open, spelt) : "\u00a0"}
        actions={
          canEdit &&
          isNew === false && (
            <ButtonLink href="/forms" icon={Plus} className="max-sm:hidden">
              {t.newForm}
            </ButtonLink>
          )
        }
      />
      <div className="flex flex-col gap-8">
        {isNew ? <FirstSteps /> : <Queue counts={counts} />}
        <WhatIsOut />
      </div>
    </>
  );
}
