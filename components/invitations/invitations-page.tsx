"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Mails, Plus } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Progress } from "@/components/ui/progress";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import type { InvitationList } from "@/server/features/invitations/objects";
import { messages } from "./messages";
import { JobStatus, totalsOf, useDayFormat } from "./status";

export function InvitationsPage() {
  const t = useMessages(messages);
  const formatDay = useDayFormat();
  const paging = usePaging();
  const query = useQuery(
    useTRPC().invitations.list.queryOptions(
      { cursor: paging.cursor },
      {
        placeholderData: keepPreviousData,
        refetchInterval: ({ state }) =>
          state.data?.items.some(({ status }) => status === "Running") === true && 3000,
      },
    ),
  );
  const invite = useCan("operator") && (
    <ButtonLink href="/invitations/new" variant="primary" icon={Plus}>
      {t.invite}
    </ButtonLink>
  );

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={Boolean(query.data?.items.length) && invite}
      />
      <DataTable
        label={t.title}
        query={query}
        paging={paging}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/invitations/${id}`}
        columns={[
          { header: t.list, className: "wrap-anywhere", cell: ({ name }) => name },
          { header: t.answered, cell: (list) => <Answered list={list} /> },
          { header: t.status, wide: true, cell: ({ status }) => <JobStatus status={status} /> },
          {
            header: t.validUntil,
            wide: true,
            className: "text-muted",
            cell: ({ lastDay }) => formatDay(lastDay),
          },
          {
            header: t.created,
            wide: true,
            className: "text-muted",
            cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
          },
        ]}
        empty={
          <EmptyState icon={Mails} title={t.empty} description={t.emptyHint} action={invite} />
        }
      />
    </>
  );
}

function Answered({ list }: { list: InvitationList }) {
  const t = useMessages(messages);
  const { number } = useFormat();
  const { answered, people } = totalsOf(list);
  return (
    <div className="flex w-32 flex-col gap-1 text-[13px] tabular-nums">
      {t.share(number(answered), number(people))}
      <Progress label={t.answered} value={answered} total={people} />
    </div>
  );
}
