"use client";

import { useQuery } from "@tanstack/react-query";
import { Table2 } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, QueryState } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/url-state";
import { messages } from "./messages";
import { ResponseTable, type Source } from "./response-table";

export function ResponsesPage() {
  const t = useMessages(messages);
  const [{ form, template }] = useUrlState({ form: "", template: "" });
  // Not live, or a Response to another form would switch the table while it is being read.
  const query = useQuery(
    useTRPC().responses.sources.queryOptions(undefined, { meta: { live: false }, gcTime: 0 }),
  );
  const chosen: Source | undefined = form
    ? { kind: "form", id: form }
    : template
      ? { kind: "template", id: template }
      : undefined;
  const source = chosen ?? query.data?.latest;

  if (source) return <ResponseTable source={source} sources={query.data?.sources ?? []} />;
  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <Card flush>
        <QueryState query={query}>
          {() => (
            <EmptyState
              icon={Table2}
              title={t.empty}
              description={t.emptyHint}
              action={
                <ButtonLink href="/forms" variant="primary">
                  {t.toForms}
                </ButtonLink>
              }
            />
          )}
        </QueryState>
      </Card>
    </>
  );
}
