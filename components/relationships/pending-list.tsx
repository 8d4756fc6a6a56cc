"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import Link from "next/link";
import { useState } from "react";
import { useNameOf } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { RelativeTime } from "@/components/ui/time";
import { toast, toastError } from "@/components/ui/toast";
import { DecisionButtons } from "./decision-buttons";
import { messages } from "./messages";
import { ContactStatus } from "./status-badges";
import { useSteadyOrder } from "./steady-order";

type Contact = Outputs["contacts"]["list"]["items"][number];

interface PendingListProps {
  contacts: readonly Contact[];
  /** Shows only this many at first. */
  intake?: number;
}

/** People who wait for a decision, each with their answers at a glance. */
export function PendingList({ contacts: listed, intake }: PendingListProps) {
  const contacts = useSteadyOrder(listed, intake);
  const t = useMessages(messages);
  const locale = useLocale();
  const nameOf = useNameOf();
  const canDecide = useCan("operator");
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const acceptMany = useMutation(
    useTRPC().contacts.acceptMany.mutationOptions({
      onSuccess: ({ done, queued }) =>
        done > 0 && toast(queued > 0 ? t.willFollow : t.acceptedMany(done)),
      onError: toastError,
    }),
  );

  const decidable = contacts
    .filter((contact) => canDecide && contact.needsDecision && !contact.queued)
    .map(({ id }) => id);
  // Only who was ticked and is still in view: people who arrive later are never accepted unseen.
  const selected = decidable.filter((id) => ticked.includes(id));
  const failures = acceptMany.data?.refused ?? [];
  const isSelectable = decidable.length > 1;

  return (
    <div>
      {isSelectable && (
        <div className="flex min-h-12 flex-wrap items-center justify-between gap-x-4 gap-y-2 border-b bg-canvas/60 px-5 py-2 text-[13px]">
          <Checkbox
            label={t.selectAll}
            className="text-muted"
            checked={selected.length === decidable.length}
            onCheckedChange={(all) => setTicked(all ? decidable : [])}
          />
          {selected.length > 0 && (
            <Button
              size="sm"
              variant="primary"
              loading={acceptMany.isPending}
              onClick={() => acceptMany.mutate({ ids: selected })}
            >
              {t.acceptSelected(selected.length)}
            </Button>
          )}
        </div>
      )}
      {failures.length > 0 && (
        <Notice tone="danger" title={t.notAccepted} className="mx-5 mt-4">
          {failures.map(({ subject: id, reason }) => {
            const contact = contacts.find((candidate) => candidate.id === id);
            return (
              <p key={id}>
                {contact ? nameOf(contact) : id}: {reason[locale]}
              </p>
            );
          })}
        </Notice>
      )}
      <ul className="divide-y">
        {contacts.map((contact) => (
          <li
            key={contact.id}
            className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-3 px-5 py-4 sm:grid-cols-[auto_minmax(0,1fr)_auto]"
          >
            <div className="flex items-center gap-3.5">
              {isSelectable && (
                <Checkbox
                  aria-label={t.select(nameOf(contact))}
                  disabled={!decidable.includes(contact.id)}
                  checked={selected.includes(contact.id)}
                  onCheckedChange={(checked) =>
                    setTicked(
                      checked
                        ? [...selected, contact.id]
                        : selected.filter((id) => id !== contact.id),
                    )
                  }
                />
              )}
              <Avatar name={contact.name} />
            </div>
            <div>
              <Link
                href={`/contacts/${contact.id}`}
                prefetch={false}
                className="rounded-xs font-medium wrap-anywhere hover:underline"
              >
                {nameOf(contact)}
              </Link>
              <p className="truncate text-[13px] text-muted">
                {contact.reference && !contact.hint && `${contact.reference} · `}
                {contact.templateTitle && `${contact.templateTitle} · `}
                <RelativeTime value={contact.createdAt} />
              </p>
            </div>
            <div className="max-sm:order-last max-sm:col-span-full max-sm:justify-self-end">
              {contact.queued ? (
                <ContactStatus status={contact.status} queued={contact.queued} />
              ) : !contact.needsDecision ? (
                <Badge>{t.theirTurn}</Badge>
              ) : (
                canDecide && <DecisionButtons id={contact.id} name={nameOf(contact)} />
              )}
            </div>
            <Glance answers={contact.glance} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function Glance({ answers }: { answers: Contact["glance"] }) {
  if (answers.length === 0) return null;
  return (
    <dl className="col-span-full flex flex-wrap gap-x-6 gap-y-2 text-[13px] sm:col-start-2">
      {answers.map(({ key, label, text, accepted }) => (
        <div key={key} className="max-w-full min-w-28 sm:max-w-80">
          <dt title={label} className="truncate text-xs text-muted">
            {label}
          </dt>
          <dd title={text} className={clsx("truncate", !accepted && "text-muted")}>
            {text}
          </dd>
        </div>
      ))}
    </dl>
  );
}
