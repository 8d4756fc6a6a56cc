"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { type Outputs, useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { EmptyState } from "@/components/ui/states";
import { type Column, DataTable, Toolbar } from "@/components/ui/table";
import { usePaging, useUrlState } from "@/components/ui/url-state";
import { actionMessages } from "./action-labels";
import { auditMessages } from "./admin-messages";
import { AuditSubjects } from "./audit-subjects";

type Entry = Outputs["access"]["audit"]["items"][number];

export function AuditPage() {
  const t = useMessages(auditMessages);
  const actions = useMessages(actionMessages);
  const format = useFormat();
  const trpc = useTRPC();
  const [{ q }, setFilters] = useUrlState({ q: "" });
  const paging = usePaging();
  const entries = useQuery(
    trpc.access.audit.queryOptions(
      { search: q, actions: q ? actions.labelled(q) : [], cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  const columns: Column<Entry>[] = [
    {
      header: t.time,
      wide: true,
      className: "tabular-nums whitespace-nowrap",
      cell: ({ at }) => format.dateTime(at),
    },
    { header: t.actor, wide: true, cell: ({ actor }) => <Actor actor={actor} /> },
    {
      header: t.action,
      cell: (entry) => (
        <>
          <p>{actions.label(entry.action)}</p>
          <code className="text-xs wrap-anywhere text-muted max-md:hidden">{entry.action}</code>
          <div className="mt-1 flex flex-col gap-1 text-[13px] md:hidden">
            <AuditSubjects {...entry} />
            <span className="flex flex-wrap items-center gap-x-2 text-muted">
              {format.dateTime(entry.at)} <Actor actor={entry.actor} />
            </span>
          </div>
        </>
      ),
    },
    {
      header: t.subject,
      wide: true,
      cell: (entry) => <AuditSubjects {...entry} />,
    },
  ];

  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <Toolbar>
        <SearchInput label={t.search} value={q} onChange={(value) => setFilters({ q: value })} />
      </Toolbar>
      <DataTable
        label={t.title}
        query={entries}
        paging={paging}
        columns={columns}
        rowKey={({ seq }) => String(seq)}
        empty={<EmptyState icon={ScrollText} title={t.empty} description={t.emptyDescription} />}
      />
    </>
  );
}

function Actor({ actor }: { actor: string }) {
  const t = useMessages(auditMessages);
  const name = actor.slice(actor.indexOf(":") + 1);
  if (actor === "user:?") return <span className="text-muted">{t.unknownUser}</span>;
  return (
    <span className="flex items-center gap-2 font-medium">
      {name}{" "}
      {!actor.startsWith("user:") && (
        <Badge>{actor.startsWith("apiKey:") ? t.apiKey : t.system}</Badge>
      )}
    </span>
  );
}
