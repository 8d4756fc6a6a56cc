"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { reasonFor } from "@/components/events/reasons";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Conversation } from "@/components/inbox/conversation";
import { MailText, ReplyButton } from "@/components/inbox/mail-parts";
import { RequestBody } from "@/components/inbox/request-page";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { JsonView } from "@/components/ui/json-view";
import { QueryState } from "@/components/ui/states";
import type { Entry } from "./kinds";
import { messages } from "./messages";

const bodies: Record<Entry["kind"], (entry: Entry) => ReactNode> = {
  application: Application,
  request: ({ subject }) => <OpenRequest id={subject} />,
  mail: Mail,
  change: Change,
  consent: Consent,
  failure: Failure,
};

/** What a clerk needs to see in order to deal with an entry. */
export function EntryBody(entry: Entry) {
  const Body = bodies[entry.kind];
  return (
    <div className="flex flex-col gap-4">
      {entry.title && entry.person && entry.kind !== "consent" && (
        <h3 className="text-base font-semibold tracking-tight wrap-anywhere">{entry.title}</h3>
      )}
      <Body {...entry} />
    </div>
  );
}

function Application({ subject, person, requestId, isDone }: Entry) {
  const t = useMessages(messages);
  const asksAgain = !isDone && person?.contact?.status === "Terminated";
  if (asksAgain || !requestId) {
    return (
      <>
        {asksAgain && <p>{t.asksAgain}</p>}
        <ButtonLink href={`/contacts/${subject}`} className="self-start">
          {t.openContact}
        </ButtonLink>
      </>
    );
  }
  return (
    <>
      <OpenRequest id={requestId} />
      {!isDone && (
        <Link
          href="/contacts?view=pending"
          prefetch={false}
          className="link self-start text-[13px]"
        >
          {t.allApplications}
        </Link>
      )}
    </>
  );
}

function OpenRequest({ id }: { id: string }) {
  const query = useQuery(useTRPC().inbox.request.queryOptions({ id, locale: useLocale() }));
  return (
    <QueryState query={query}>
      {(opened) => (
        <>
          {!opened.request.isOwn && opened.request.content.description && (
            <p className="wrap-anywhere text-muted">{opened.request.content.description}</p>
          )}
          <RequestBody {...opened} />
        </>
      )}
    </QueryState>
  );
}

function Mail({ subject }: Entry) {
  const query = useQuery(useTRPC().inbox.message.queryOptions({ id: subject }, { gcTime: 0 }));
  return (
    <QueryState query={query}>
      {(opened) => (
        <>
          <MailText {...opened} />
          <div>
            <ReplyButton {...opened} />
          </div>
          <Conversation {...opened} />
        </>
      )}
    </QueryState>
  );
}

function Change({ change }: Entry) {
  const t = useMessages(messages);
  if (!change) return <p className="text-muted">{t.gone}</p>;
  return (
    <dl className="grid gap-3 wrap-anywhere sm:grid-cols-2">
      <div className="rounded-xl bg-subtle p-4">
        <dt className="mb-1 text-xs font-medium text-muted">{t.before}</dt>
        <dd className="text-muted">{change.before ?? "–"}</dd>
      </div>
      <div className="rounded-xl bg-teal-soft p-4">
        <dt className="mb-1 text-xs font-medium text-teal">{t.after}</dt>
        <dd className="font-medium">{change.after}</dd>
      </div>
    </dl>
  );
}

function Consent({ withdrawal }: Entry) {
  const t = useMessages(messages);
  if (!withdrawal) return <p className="text-muted">{t.gone}</p>;
  return (
    <>
      <blockquote className="rounded-xl bg-warning-soft p-4 wrap-anywhere whitespace-pre-wrap">
        {withdrawal.consent}
      </blockquote>
      <p>{withdrawal.recordedBy ? t.recordedBy(withdrawal.recordedBy) : t.withdrewThemselves}</p>
    </>
  );
}

function Failure({ subject, failure, unreached }: Entry) {
  const t = useMessages(messages);
  const locale = useLocale();
  if (unreached !== undefined) {
    return (
      <>
        <p>{t.unreached(unreached)}</p>
        <ButtonLink href={`/sendings/${subject}`} className="self-start">
          {t.openSending}
        </ButtonLink>
      </>
    );
  }
  if (!failure) return <p className="text-muted">{t.gone}</p>;
  return (
    <>
      <p>{reasonFor(failure.code, locale)}</p>
      <JsonView label={t.technical} value={{ id: subject, ...failure }} />
    </>
  );
}
