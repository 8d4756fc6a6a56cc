"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { messages } from "./messages";
import { PresetList } from "./preset-list";
import { RuleList } from "./rule-list";

export function AutomationPage() {
  const t = useMessages(messages);
  const isAdmin = useCan("admin");
  const query = useQuery(useTRPC().automation.overview.queryOptions());

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          isAdmin && (
            <ButtonLink variant="primary" icon={Plus} href="/automation/new">
              {t.rules.add}
            </ButtonLink>
          )
        }
      />
      <QueryState query={query}>
        {(overview) => (
          <div className="flex flex-col gap-6">
            <PresetList overview={overview} />
            <RuleList overview={overview} />
          </div>
        )}
      </QueryState>
    </>
  );
}
