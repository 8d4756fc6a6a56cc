"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Activity, Braces, Pause, Play, SearchX } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { ruleName } from "@/components/automation/rule-names";
import { PersonLink } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { ContactStatus, RequestOutcome } from "@/components/relationships/status-badges";
import { hrefOf } from "@/components/shell/links";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import type { RelationshipStatus, RequestStatus } from "@/server/core/object-schemas";
import type { EventName } from "@/server/events/catalogue";
import { EventDialog } from "./event-dialog";
import { eventLabels } from "./event-labels";
import { messages } from "./messages";
import type { FeedEvent } from "./feed-event";

const names = Object.keys(eventLabels) as EventName[];

export function EventFeed() {
  const t = useMessages(messages);
  const locale = useLocale();
  const paging = usePaging();
  const [filter, setFilter] = useUrlState({ name: "", peer: "" });
  const [pausedAt, setPausedAt] = useState<string>();
  const [opened, setOpened] = useState<FeedEvent>();

  // Pausing pins the first page below a cursor, so filters go on working while the feed stands still.
  const input = {
    name: oneOf(filter.name, names),
    peer: filter.peer || undefined,
    locale,
    cursor: paging.cursor ?? pausedAt,
  };
  const query = useQuery(
    useTRPC().events.list.queryOptions(input, { placeholderData: keepPreviousData }),
  );
  const togglePause = () => setPausedAt(pausedAt ? undefined : query.data?.cursorOfNow);

  function actorName(actor: string): string {
    const [kind = "", ...name] = actor.split(":");
    if (kind === "system") return t.actors.system;
    if (kind === "rule") return `${t.actors.rule}: ${ruleName(name.join(":"), locale)}`;
    return kind === "apiKey" ? `${t.actors.apiKey}: ${name.join(":")}` : name.join(":");
  }

  return (
    <>
      <Toolbar>
        <Select
          aria-label={t.event}
          className="w-full sm:w-72"
          value={filter.name}
          onChange={(event) => setFilter({ name: event.target.value })}
        >
          <option value="">{t.allEvents}</option>
          {names.map((name) => (
            <option key={name} value={name}>
              {eventLabels[name][locale]}
            </option>
          ))}
        </Select>
        {filter.peer && (
          <Button variant="ghost" onClick={() => setFilter({ peer: "" })}>
            {t.onlyPerson}
          </Button>
        )}
        <Badge tone={pausedAt ? "neutral" : "success"} className="mr-1 sm:ml-auto">
          {pausedAt ? t.paused : t.live}
        </Badge>
        <Button icon={pausedAt ? Play : Pause} disabled={!query.data} onClick={togglePause}>
          {pausedAt ? t.resume : t.pause}
        </Button>
      </Toolbar>
      <DataTable
        label={t.views.feed}
        query={query}
        paging={paging}
        rowKey={({ id }) => id}
        columns={[
          { header: t.event, cell: (event) => <EventTitle event={event} /> },
          {
            header: t.person,
            wide: true,
            cell: ({ person }) => person && <PersonLink person={person} />,
          },
          {
            header: t.by,
            wide: true,
            className: "text-muted",
            cell: ({ actor }) => actorName(actor),
          },
          {
            header: t.time,
            className: "text-muted",
            cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
          },
          {
            header: t.actions,
            actions: true,
            cell: (event) => (
              <IconButton icon={Braces} label={t.details} onClick={() => setOpened(event)} />
            ),
          },
        ]}
        empty={
          filter.name || filter.peer ? (
            <EmptyState icon={SearchX} title={t.noMatch} />
          ) : (
            <EmptyState icon={Activity} title={t.empty} description={t.emptyHint} />
          )
        }
      />
      {opened && (
        <EventDialog
          event={opened}
          actor={actorName(opened.actor)}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

function EventTitle({ event: { name, status, title, target } }: { event: FeedEvent }) {
  const label = eventLabels[name][useLocale()];
  return (
    <span className="flex flex-wrap items-center gap-x-2.5 gap-y-1 font-medium">
      {target ? (
        <Link href={hrefOf(target)} prefetch={false} className="rounded-xs hover:underline">
          {label}
        </Link>
      ) : (
        label
      )}
      {title && (
        <span className="max-w-44 truncate font-normal text-muted sm:max-w-52">{title}</span>
      )}
      {name === "transport.relationshipChanged" && (
        <ContactStatus status={status as RelationshipStatus} />
      )}
      {name.endsWith("RequestStatusChanged") && <RequestOutcome status={status as RequestStatus} />}
    </span>
  );
}
