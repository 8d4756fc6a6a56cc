"use client";

import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { PersonLink, useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Pager } from "@/components/ui/pager";
import { QueryState } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { DeletionBadge } from "./deletion-badge";
import { messages } from "./messages";

interface HoldersProps {
  attributeId: string;
  telling: boolean;
  onTell: () => void;
}

export function Holders({ attributeId, telling, onTell }: HoldersProps) {
  const t = useMessages(messages);
  const trpc = useTRPC();
  const nameOf = useNameOf();
  const paging = usePaging();
  const canEdit = useCan("operator");
  const query = useQuery(
    trpc.attributes.holders.queryOptions(
      { attributeId, cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const stop = useMutation(trpc.attributes.stopSharing.mutationOptions());
  const someAreBehind = query.data?.items.some(
    ({ isOutdated, deletion }) => isOutdated && !deletion,
  );

  return (
    <Card
      flush
      title={t.holders}
      actions={
        canEdit &&
        someAreBehind && (
          <Button size="sm" loading={telling} onClick={onTell}>
            {t.tellNow}
          </Button>
        )
      }
    >
      <QueryState query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <p className="px-5 py-4 text-muted">{t.noHolders}</p>
          ) : (
            <Table
              label={t.holders}
              rows={items}
              rowKey={({ person }) => person.peer}
              columns={[
                {
                  header: t.contact,
                  className: "font-medium",
                  cell: ({ person }) => <PersonLink person={person} />,
                },
                {
                  header: t.version,
                  cell: ({ isOutdated, deletion }) =>
                    deletion ? (
                      <DeletionBadge deletion={deletion} />
                    ) : (
                      <Badge tone={isOutdated ? "warning" : "success"}>
                        {isOutdated ? t.outdated : t.current}
                      </Badge>
                    ),
                },
                {
                  header: t.since,
                  wide: true,
                  className: "text-muted",
                  cell: ({ sharedAt }) => <RelativeTime value={sharedAt} />,
                },
                {
                  header: t.actions,
                  actions: true,
                  cell: ({ person }) =>
                    canEdit && (
                      <Confirm
                        trigger={
                          <Button size="sm" variant="ghost">
                            {t.stop}
                          </Button>
                        }
                        title={t.stopTitle(nameOf(person))}
                        description={t.stopText}
                        confirmLabel={t.stop}
                        onConfirm={() => stop.mutateAsync({ attributeId, peer: person.peer })}
                      />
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
