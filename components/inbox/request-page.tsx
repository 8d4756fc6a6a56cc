"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { ruleName } from "@/components/automation/rule-names";
import { PersonLink, useNameOf } from "@/components/contacts/person";
import { ResponseView } from "@/components/content/response-view";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { RequestForm } from "@/components/request-form/request-form";
import { Outcome } from "@/components/responses/outcome";
import { WithdrawButton } from "@/components/responses/withdraw-button";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Card } from "@/components/ui/card";
import { Detail, Details } from "@/components/ui/details";
import { JsonView } from "@/components/ui/json-view";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { ExactTime } from "@/components/ui/time";
import { toast } from "@/components/ui/toast";
import { messages } from "./messages";

type Opened = Outputs["inbox"]["request"];

export function RequestPage({ id }: { id: string }) {
  const query = useQuery(useTRPC().inbox.request.queryOptions({ id, locale: useLocale() }));
  return <QueryState query={query}>{(opened) => <RequestView {...opened} />}</QueryState>;
}

function RequestView(opened: Opened) {
  const { request, person, formId, isWithdrawn, offers } = opened;
  const { id, isOwn, status, content, response } = request;
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const canDecide = useCan("operator");
  const sent = formId
    ? { href: `/forms/${formId}?tab=responses&view=table`, label: t.allResponses }
    : { href: "/mail?view=sentRequests", label: t.views.sentRequests };

  return (
    <>
      <PageHeader
        title={content.title || t.request}
        description={content.description}
        back={isOwn ? sent : { href: "/mail?view=requests", label: t.views.requests }}
        badge={
          <Outcome isWithdrawn={isWithdrawn} status={status} result={response?.content.result} />
        }
        actions={
          canDecide &&
          isOwn &&
          status === "Open" && <WithdrawButton requestId={id} name={nameOf(person)} />
        }
      />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <Card title={offers && canDecide ? t.yourAnswer : response ? t.answers : t.questions}>
          <RequestBody {...opened} />
        </Card>
        <About {...opened} />
      </div>
    </>
  );
}

/** The form to answer a Request with, or else its questions and answers. */
export function RequestBody({
  request: { id, status, content, response },
  attributes,
  offers,
  changes,
}: Opened) {
  const t = useMessages(messages);
  const canDecide = useCan("operator");
  const decide = useMutation(
    useTRPC().inbox.decide.mutationOptions({ onSuccess: () => toast(t.answerSent) }),
  );

  if (offers && canDecide) {
    return (
      <RequestForm
        request={content}
        offers={offers}
        onAccept={(decision) => decide.mutateAsync({ id, verdict: "accept", ...decision })}
        onReject={(decision) => decide.mutateAsync({ id, verdict: "reject", ...decision })}
      />
    );
  }
  return (
    <>
      {status === "Decided" && (
        <Notice tone="info" className="mb-5">
          {t.stillSending}
        </Notice>
      )}
      {changes.length > 0 && (
        <Notice tone="warning" title={t.changedSince} className="mb-5">
          {changes.map(({ label, text }, index) => (
            <span key={index} className="block wrap-anywhere">
              {label}: {text}
            </span>
          ))}
        </Notice>
      )}
      <ResponseView request={content} response={response?.content} attributes={attributes} />
    </>
  );
}

function About({ request, person }: Opened) {
  const t = useMessages(messages);
  const locale = useLocale();
  const { isOwn, createdAt, content, response, decidedByRule } = request;
  return (
    <Card title={t.about}>
      <div className="flex flex-col gap-3">
        <Details>
          <Detail label={isOwn ? t.to : t.from}>
            <PersonLink person={person} />
          </Detail>
          <Detail label={response ? t.answered : t.created}>
            <ExactTime value={response?.createdAt ?? createdAt} />
          </Detail>
          {content.expiresAt && !response && (
            <Detail label={t.expires}>
              <ExactTime value={content.expiresAt} />
            </Detail>
          )}
          {decidedByRule && <Detail label={t.rule}>{ruleName(decidedByRule, locale)}</Detail>}
        </Details>
        <JsonView value={request} />
      </div>
    </Card>
  );
}
