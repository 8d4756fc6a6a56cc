"use client";

import { useQuery } from "@tanstack/react-query";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { nameOf, RowStatus } from "@/components/invitations/status";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import { missingMessages } from "./missing-messages";

const SHOWN = 10;

/** Invited people are no contacts yet, so only their list can reach them again. */
export function MissingInvited({ formId }: { formId: string }) {
  const lists = useQuery(useTRPC().responses.invitationLists.queryOptions({ formId })).data ?? [];
  return lists.map((list) => <MissingOfList key={list.id} {...list} />);
}

function MissingOfList({ id, name }: { id: string; name: string }) {
  const t = useMessages(missingMessages);
  const { rows } = useTRPC().invitations;
  const page = { id, limit: SHOWN, language: useLocale() };
  const valid = useQuery(rows.queryOptions({ ...page, status: "Invited" })).data;
  const expired = useQuery(rows.queryOptions({ ...page, status: "Expired" })).data;
  const missing = [valid, expired].flatMap((found) => found?.items ?? []);
  if (missing.length === 0) return null;

  const hasMore = missing.length > SHOWN || valid?.nextCursor || expired?.nextCursor;
  return (
    <Card
      flush
      title={t.invited(name)}
      description={hasMore ? t.invitedFirst(SHOWN) : t.invitedHint}
      actions={
        <ButtonLink size="sm" href={`/invitations/${id}?status=${missing[0]?.status}`}>
          {t.openList}
        </ButtonLink>
      }
    >
      <Table
        label={t.invited(name)}
        rows={missing.slice(0, SHOWN)}
        rowKey={({ row }) => String(row)}
        rowHref={({ row }) => `/invitations/${id}?row=${row}`}
        columns={[
          { header: t.name, cell: nameOf },
          { header: t.reference, className: "text-muted", cell: (row) => row.reference ?? "–" },
          { header: t.status, cell: (row) => <RowStatus invitation={row} /> },
        ]}
      />
    </Card>
  );
}
