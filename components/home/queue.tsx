"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { CircleCheck } from "lucide-react";
import dynamic from "next/dynamic";
import { useNameOf } from "@/components/contacts/person";
import { reasonFor } from "@/components/events/reasons";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { UnreadDot } from "@/components/inbox/unread-dot";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { cardClass } from "@/components/ui/card";
import { Chips } from "@/components/ui/chips";
import { Pager } from "@/components/ui/pager";
import { Select } from "@/components/ui/select";
import { EmptyState, LoadingState, QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { IconTile } from "@/components/ui/tint";
import { oneOf, pushParam, usePaging, useUrlState } from "@/components/ui/url-state";
import { entryKinds, isSame, kindLooks, type Entry, type EntryKey } from "./kinds";
import { messages } from "./messages";
import { QueueOverview } from "./queue-overview";

// Loaded with the first entry that is opened, as it brings the request form along.
const OpenEntry = dynamic(async () => (await import("./open-entry")).OpenEntry, {
  ssr: false,
  loading: () => <LoadingState />,
});

const views = ["open", "mine", "done"] as const;

/** The list, and beside it the open entry. On a narrow screen, one of the two. */
export function Queue({ counts }: { counts: Outputs["home"]["counts"] | undefined }) {
  const t = useMessages(messages);
  const paging = usePaging();
  const [state, setState] = useUrlState({ view: "open", kind: "", entry: "" });
  const view = oneOf(state.view, views) ?? "open";
  const kind = oneOf(state.kind, entryKinds);
  const query = useQuery(
    useTRPC().home.queue.queryOptions(
      { view, kind, locale: useLocale(), cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const opened = readKey(state.entry);
  const open = (entry?: EntryKey) => pushParam("entry", entry && `${entry.kind}.${entry.subject}`);
  const next = query.data?.items.find((entry) => !isSame(entry, opened));
  const spell = (count?: number) => (count && count === counts?.limit ? `${count}+` : count);

  return (
    <section aria-label={t.queue}>
      <div
        className={clsx(
          "mb-3 flex flex-wrap items-center justify-between gap-2",
          opened && "max-xl:hidden",
        )}
      >
        <Chips
          label={t.queue}
          value={view}
          options={views.map((value) => ({
            value,
            label: t.views[value],
            count: value === "done" ? undefined : (spell(counts?.[value]) ?? 0),
          }))}
          onChange={(value) => setState({ view: value, entry: "" })}
        />
        <Select
          aria-label={t.kind}
          className="w-full sm:w-56"
          value={kind ?? ""}
          onChange={({ target }) => setState({ kind: target.value, entry: "" })}
        >
          <option value="">{t.allKinds}</option>
          {entryKinds.map((value) => (
            <option key={value} value={value}>
              {t.kinds[value] +
                (view === "open" && counts?.kinds[value] ? ` (${spell(counts.kinds[value])})` : "")}
            </option>
          ))}
        </Select>
      </div>
      <div className={clsx(cardClass, "overflow-hidden")}>
        <QueryState query={query}>
          {({ items, nextCursor }) =>
            items.length === 0 && !opened && !paging.cursor ? (
              <EmptyState icon={CircleCheck} title={t.empty[view]} description={t.emptyHint} />
            ) : (
              <div className="xl:grid xl:h-[clamp(30rem,100dvh-21rem,48rem)] xl:grid-cols-[25rem_minmax(0,1fr)]">
                <div
                  className={clsx(
                    "relative overflow-y-auto xl:border-r",
                    opened && "max-xl:hidden",
                  )}
                >
                  <ul aria-label={t.views[view]} className="divide-y">
                    {items.map((entry) => (
                      <Row
                        key={entry.kind + entry.subject}
                        entry={entry}
                        isOpen={isSame(entry, opened)}
                        onOpen={() => open(entry)}
                      />
                    ))}
                  </ul>
                  <Pager paging={paging} nextCursor={nextCursor} />
                </div>
                {opened ? (
                  <OpenEntry
                    key={state.entry}
                    entryKey={opened}
                    onClose={() => open()}
                    onNext={next && (() => open(next))}
                  />
                ) : (
                  <QueueOverview
                    counts={view === "open" ? counts : undefined}
                    kind={kind}
                    onKind={(value) => setState({ kind: value })}
                  />
                )}
              </div>
            )
          }
        </QueryState>
      </div>
    </section>
  );
}

function readKey(text: string): EntryKey | undefined {
  const [, name = "", subject] = /^(\w+)\.(.+)$/.exec(text) ?? [];
  const kind = oneOf(name, entryKinds);
  return kind && subject ? { kind, subject } : undefined;
}

function Row({ entry, isOpen, onOpen }: { entry: Entry; isOpen: boolean; onOpen: () => void }) {
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const { kind, person, title, failure, assignee, isUnread, createdAt } = entry;
  const locale = useLocale();
  const about = failure ? reasonFor(failure.code, locale) : person && title;
  return (
    <li>
      <button
        type="button"
        aria-current={isOpen || undefined}
        className="flex w-full items-center gap-3 px-4 py-3 text-left hover:bg-canvas focus-visible:-outline-offset-2 aria-[current]:bg-subtle aria-[current]:shadow-[inset_3px_0_var(--color-accent)]"
        onClick={onOpen}
      >
        <IconTile {...kindLooks[kind]} />
        <span className="min-w-0 flex-1">
          <span className="flex items-center gap-2">
            <span className={clsx("truncate", isUnread ? "font-semibold" : "font-medium")}>
              {person ? nameOf(person) : (title ?? t.kinds[kind])}
            </span>
            {isUnread && <UnreadDot />}
            <RelativeTime value={createdAt} className="ml-auto text-xs text-muted" />
          </span>
          <span className="flex items-center gap-2 text-[13px] text-muted">
            <span className="flex-1 truncate">
              {[t.kinds[kind], about].filter(Boolean).join(" · ")}
            </span>
            {assignee && (
              <span className="max-w-24 truncate rounded-md border px-1.5 text-xs">{assignee}</span>
            )}
          </span>
        </span>
      </button>
    </li>
  );
}
