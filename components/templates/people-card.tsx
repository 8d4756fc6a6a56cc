"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Table2, Users } from "lucide-react";
import { PersonLabel, useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { DecisionButtons } from "@/components/relationships/decision-buttons";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Pager } from "@/components/ui/pager";
import { EmptyState, QueryState } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { templateMessages } from "./messages";
import type { Template } from "./template-state";

export function PeopleCard({ template: { id, pending, active } }: { template: Template }) {
  const t = useMessages(templateMessages);
  const nameOf = useNameOf();
  const canDecide = useCan("operator");
  const paging = usePaging();
  const query = useQuery(
    useTRPC().contacts.list.queryOptions(
      { templateId: id, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );

  return (
    <Card
      flush
      title={t.people}
      description={t.counts(pending, active)}
      actions={
        <ButtonLink size="sm" icon={Table2} href={`/templates/${id}/responses`}>
          {t.responses}
        </ButtonLink>
      }
    >
      <QueryState query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={Users} title={t.nobodyTitle} description={t.nobodyText} />
          ) : (
            <Table
              label={t.people}
              rows={items}
              rowKey={(contact) => contact.id}
              rowHref={(contact) => `/contacts/${contact.id}`}
              columns={[
                { header: t.name, cell: (contact) => <PersonLabel person={contact} /> },
                {
                  header: t.answered,
                  wide: true,
                  className: "text-muted",
                  cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
                },
                {
                  header: t.status,
                  actions: true,
                  cell: (contact) =>
                    canDecide && contact.needsDecision ? (
                      <DecisionButtons id={contact.id} name={nameOf(contact)} />
                    ) : (
                      <ContactStatus status={contact.status} />
                    ),
                },
              ]}
            />
          )
        }
      </QueryState>
      <Pager paging={paging} nextCursor={query.data?.nextCursor} />
    </Card>
  );
}
