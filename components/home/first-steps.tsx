"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { cardClass } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { messages } from "./messages";

/** What a new installation shows until it has a code, a contact or an entry in its queue. */
export function FirstSteps() {
  const { start } = useMessages(messages);
  const canEdit = useCan("operator");
  const isAdmin = useCan("admin");
  const organisation = useQuery(useTRPC().organisation.get.queryOptions()).data;

  return (
    <section className={clsx(cardClass, "p-6 sm:p-9")}>
      <h2 className="text-lg font-semibold tracking-tight">{start.title}</h2>
      <p className="mt-1 text-muted">{start.description}</p>
      {organisation && !organisation.name && (
        <Notice
          tone="warning"
          className="mt-6"
          action={
            isAdmin && (
              <ButtonLink size="sm" href="/settings/organisation">
                {start.name}
              </ButtonLink>
            )
          }
        >
          {start.unnamed}
        </Notice>
      )}
      <ol className="mt-8 grid gap-7 md:grid-cols-3">
        {start.steps.map(({ title, text }, index) => (
          <li key={title}>
            <div aria-hidden className="mb-3 flex items-center gap-4">
              <span className="flex size-7 items-center justify-center rounded-full bg-accent-soft text-[13px] font-semibold text-accent-ink">
                {index + 1}
              </span>
              <span className="h-px flex-1 bg-line" />
            </div>
            <h3 className="font-semibold">{title}</h3>
            <p className="mt-1 text-muted">{text}</p>
          </li>
        ))}
      </ol>
      {canEdit && (
        <ButtonLink href="/forms" variant="primary" className="mt-8">
          {start.action}
        </ButtonLink>
      )}
    </section>
  );
}
