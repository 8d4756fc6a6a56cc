"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { ArrowRight, Check, ChevronLeft } from "lucide-react";
import { PersonLink, useNameOf } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { DecisionButtons } from "@/components/relationships/decision-buttons";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { IconTile } from "@/components/ui/tint";
import { toastError } from "@/components/ui/toast";
import { EntryBody } from "./entry-body";
import { kindLooks, type Entry, type EntryKey } from "./kinds";
import { messages } from "./messages";

interface OpenEntryProps {
  entryKey: EntryKey;
  onClose: () => void;
  onNext?: () => void;
}

/** It stays open once it is done, so that a second click never lands on another person's entry. */
export function OpenEntry({ entryKey, onClose, onNext }: OpenEntryProps) {
  const t = useMessages(messages);
  const query = useQuery(useTRPC().home.entry.queryOptions({ ...entryKey, locale: useLocale() }));
  return (
    <section aria-label={t.opened} className="flex min-h-0 flex-col">
      <Button
        variant="ghost"
        size="sm"
        icon={ChevronLeft}
        className="mt-3 ml-2 self-start xl:hidden"
        onClick={onClose}
      >
        {t.back}
      </Button>
      <QueryState query={query}>
        {(entry) => (
          <>
            <Heading {...entry} />
            <div
              role="group"
              aria-label={t.kinds[entry.kind]}
              tabIndex={0}
              className="relative flex-1 overflow-y-auto p-5 focus-visible:-outline-offset-2"
            >
              <EntryBody {...entry} />
            </div>
            <Actions entry={entry} onNext={onNext} />
          </>
        )}
      </QueryState>
    </section>
  );
}

function Heading({ kind, person, title, createdAt, isDone, doneBy }: Entry) {
  const t = useMessages(messages);
  return (
    <div className="flex flex-wrap items-center gap-3 border-b px-5 py-3.5">
      {person ? <Avatar name={person.name} /> : <IconTile {...kindLooks[kind]} />}
      <div className="min-w-0 flex-1 basis-40">
        <h2 className="text-[15px] font-semibold tracking-tight">
          {person ? <PersonLink person={person} /> : (title ?? t.kinds[kind])}
        </h2>
        <p className="text-[13px] text-muted">
          {t.kinds[kind]} · <RelativeTime value={createdAt} />
        </p>
      </div>
      {isDone && <Badge tone="success">{doneBy ? t.doneBy(doneBy) : t.done}</Badge>}
    </div>
  );
}

function Actions({ entry, onNext }: { entry: Entry; onNext?: () => void }) {
  const { kind, subject, person, assignee, isDone } = entry;
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const { home } = useTRPC();
  const canEdit = useCan("operator");
  const users = useQuery(home.assignees.queryOptions()).data ?? [];
  const update = useMutation(home.update.mutationOptions({ onError: toastError }));
  const change = (changes: { assignee?: string | null; isDone?: boolean }) =>
    update.mutate({ kind, subject, ...changes });
  const needsDecision =
    kind === "application" || (kind === "request" && person?.contact?.status === "Active");

  return (
    <div className="flex min-h-15 flex-wrap items-center justify-end gap-2 border-t bg-canvas px-5 py-3">
      <label className="mr-auto flex items-center gap-2 text-[13px] text-muted">
        {t.assignee}
        <Select
          className="w-36"
          disabled={!canEdit}
          value={assignee ?? ""}
          onChange={({ target }) => change({ assignee: target.value || null })}
        >
          <option value="">{t.nobody}</option>
          {[...new Set([...users, assignee ?? []].flat())].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </label>
      {canEdit && !isDone && kind === "application" && person?.contact?.status === "Pending" && (
        <DecisionButtons prominent id={subject} name={nameOf(person)} />
      )}
      {canEdit && !isDone && !needsDecision && (
        <Button
          variant="primary"
          icon={Check}
          loading={update.isPending}
          onClick={() => change({ isDone: true })}
        >
          {t.done}
        </Button>
      )}
      {canEdit && isDone && !needsDecision && (
        <Button variant="ghost" onClick={() => change({ isDone: false })}>
          {t.reopen}
        </Button>
      )}
      {isDone && onNext && (
        <Button icon={ArrowRight} onClick={onNext}>
          {t.next}
        </Button>
      )}
    </div>
  );
}
