"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { PersonLink } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { JsonView } from "@/components/ui/json-view";
import { Pager } from "@/components/ui/pager";
import { EmptyState, QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { usePaging } from "@/components/ui/url-state";
import { messages } from "./messages";
import { reasonFor } from "./reasons";

export function SetAsideList() {
  const t = useMessages(messages);
  const paging = usePaging();
  const query = useQuery(useTRPC().events.setAside.queryOptions({ cursor: paging.cursor }));

  return (
    <Card flush>
      <QueryState query={query}>
        {({ items }) =>
          items.length > 0 ? (
            <ul className="divide-y">
              {items.map((item) => (
                <SetAsideItem key={item.kind + item.id} item={item} />
              ))}
            </ul>
          ) : (
            <EmptyState icon={CircleCheck} title={t.noneSetAside} description={t.setAsideHint} />
          )
        }
      </QueryState>
      <Pager paging={paging} nextCursor={query.data?.nextCursor} />
    </Card>
  );
}

function SetAsideItem({ item }: { item: Outputs["events"]["setAside"]["items"][number] }) {
  const { kind, id, code, reason, person, content, isAbridged, createdAt } = item;
  const t = useMessages(messages);
  const locale = useLocale();
  const whole = useQuery(
    useTRPC().events.setAsideContent.queryOptions({ kind, id }, { enabled: false }),
  );
  const canDismiss = useCan("operator");
  const dismiss = useMutation(useTRPC().events.dismiss.mutationOptions());

  return (
    <li className="flex flex-col gap-1.5 px-5 py-4">
      <div className="flex items-center justify-between gap-4">
        <p className="text-muted">
          <span className="font-medium text-ink">{t.kinds[kind]}</span>
          {person && (
            <>
              {" "}
              · <PersonLink person={person} />
            </>
          )}{" "}
          · <RelativeTime value={createdAt} />
        </p>
        {canDismiss && (
          <Confirm
            trigger={<Button size="sm">{t.dismiss}</Button>}
            title={t.dismissTitle}
            description={t.dismissText}
            confirmLabel={t.dismiss}
            onConfirm={() => dismiss.mutateAsync({ kind, id })}
          />
        )}
      </div>
      <p className="max-w-3xl wrap-anywhere">{reasonFor(code, locale)}</p>
      <JsonView
        label={t.details}
        value={{ id, code, reason, content: whole.data ?? content }}
        onOpen={isAbridged ? () => void whole.refetch() : undefined}
      />
    </li>
  );
}
