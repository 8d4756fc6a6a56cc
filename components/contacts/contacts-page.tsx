"use client";

import { useQuery } from "@tanstack/react-query";
import { CircleCheck, SearchX, Users } from "lucide-react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { PendingList } from "@/components/relationships/pending-list";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Counter } from "@/components/ui/counter";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { EmptyState, QueryState } from "@/components/ui/states";
import { DataTable, Toolbar } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import { contactStatusLabels } from "@/protocol/content/status-labels";
import { listMessages } from "./messages";
import { PersonLabel } from "./person";

const statuses = [
  "Active",
  "Pending",
  "Terminated",
  "DeletionProposed",
  "Rejected",
  "Revoked",
] as const;

export function ContactsPage() {
  const t = useMessages(listMessages);
  const locale = useLocale();
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ view: "all", search: "", status: "", template: "" });
  const view = filter.view === "pending" ? "pending" : "all";
  const trpc = useTRPC();
  const waiting = useQuery(trpc.home.waiting.queryOptions()).data;
  const query = useQuery(
    trpc.contacts.list.queryOptions(
      {
        status: view === "pending" ? "Pending" : oneOf(filter.status, statuses),
        templateId: filter.template || undefined,
        search: filter.search,
        cursor: paging.cursor,
        locale,
      },
      // Rows stay while a search or page loads, but one tab never shows the other's.
      {
        placeholderData: (previous) =>
          view === "all" || previous?.items.every(({ status }) => status === "Pending")
            ? previous
            : undefined,
      },
    ),
  );

  const clear = (
    <Button onClick={() => setFilter({ search: "", status: "", template: "" })}>{t.clear}</Button>
  );
  const noMatch = (filter.search || filter.status || filter.template) && (
    <EmptyState icon={SearchX} title={t.noMatch} description={t.noMatchHint} action={clear} />
  );

  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <Tabs
        label={t.title}
        value={view}
        onChange={(next) => setFilter({ view: next, status: "" })}
        tabs={[
          { value: "all", label: t.all },
          {
            value: "pending",
            label: (
              <>
                {t.pending}
                <Counter value={waiting?.contacts} />
              </>
            ),
          },
        ]}
      >
        <Toolbar>
          <SearchInput
            label={t.search}
            value={filter.search}
            onChange={(search) => setFilter({ search })}
          />
          {view === "all" && (
            <Select
              aria-label={t.status}
              value={filter.status}
              onChange={(event) => setFilter({ status: event.target.value })}
            >
              <option value="">{t.anyStatus}</option>
              {statuses.map((status) => (
                <option key={status} value={status}>
                  {contactStatusLabels[status][locale]}
                </option>
              ))}
            </Select>
          )}
          {filter.template && (
            <Button variant="ghost" onClick={() => setFilter({ template: "" })}>
              {t.allTemplates}
            </Button>
          )}
        </Toolbar>

        {view === "pending" ? (
          <Card flush>
            <QueryState query={query}>
              {({ items }) => {
                if (items.length > 0) return <PendingList contacts={items} />;
                return (
                  noMatch || (
                    <EmptyState
                      icon={CircleCheck}
                      title={t.nobodyWaiting}
                      description={t.emptyHint}
                    />
                  )
                );
              }}
            </QueryState>
            <Pager paging={paging} nextCursor={query.data?.nextCursor} />
          </Card>
        ) : (
          <DataTable
            label={t.title}
            query={query}
            paging={paging}
            rowKey={({ id }) => id}
            rowHref={({ id }) => `/contacts/${id}`}
            columns={[
              { header: t.name, cell: (contact) => <PersonLabel person={contact} /> },
              { header: t.status, cell: ({ status }) => <ContactStatus status={status} /> },
              {
                header: t.via,
                wide: true,
                cell: ({ templateTitle }) => (
                  <span className="line-clamp-1 wrap-anywhere text-muted">
                    {templateTitle ?? "–"}
                  </span>
                ),
              },
              {
                header: t.since,
                wide: true,
                className: "text-muted",
                cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
              },
            ]}
            empty={
              noMatch || (
                <EmptyState
                  icon={Users}
                  title={t.empty}
                  description={t.emptyHint}
                  action={
                    <ButtonLink href="/forms" variant="primary">
                      {t.toForms}
                    </ButtonLink>
                  }
                />
              )
            }
          />
        )}
      </Tabs>
    </>
  );
}
