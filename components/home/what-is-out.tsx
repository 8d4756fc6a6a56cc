"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useMessages } from "@/components/i18n/messages";
import { FormProgress } from "@/components/responses/form-progress";
import { SendingList } from "@/components/sendings/sending-list";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Card, cardClass } from "@/components/ui/card";
import { messages } from "./messages";

/** How far the forms and the running sendings have got. */
export function WhatIsOut() {
  const t = useMessages(messages);
  const forms = useQuery(useTRPC().home.out.queryOptions()).data ?? [];
  return (
    <>
      {forms.length > 0 && (
        <section aria-label={t.out}>
          <div className="mb-3 flex items-center justify-between gap-4">
            <h2 className="text-[15px] font-semibold tracking-tight">{t.out}</h2>
            <ButtonLink size="sm" variant="ghost" href="/forms" className="-mr-2.5">
              {t.seeAll}
            </ButtonLink>
          </div>
          <ul className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
            {forms.map(({ id, name, progress }) => (
              <li
                key={id}
                className={`${cardClass} relative p-4 transition-colors hover:border-line-strong`}
              >
                <Link
                  href={`/forms/${id}?tab=responses`}
                  prefetch={false}
                  className="mb-1 block truncate font-medium after:absolute after:inset-0"
                >
                  {name}
                </Link>
                <FormProgress name={name} progress={progress} />
              </li>
            ))}
          </ul>
        </section>
      )}
      <Card flush title={t.running} className="hidden has-[ul]:block">
        <SendingList status="Running" />
      </Card>
    </>
  );
}
