"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";

import { ruleName } from "@/components/automation/rule-names";
import { PersonLink } from "@/components/contacts/person";
import { ResponseView } from "@/components/content/response-view";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { RequestOutcome } from "@/components/relationships/status-badges";
import { RequestForm } from "@/components/request-form/request-form";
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
  const query = useQuery(useTRPC().inbox.request.queryOptions({ id }));
  return <QueryState query={query}>{(opened) => <RequestView {...opened} />}</QueryState>;
}

function RequestView(opened: Opened) {
  const { request, attributes, offers } = opened;
  const { id, isOwn, status, content, response } = request;
  const t = useMessages(messages);
  const canDecide = useCan("operator");
  const decide = useMutation(
    useTRPC().inbox.decide.mutationOptions({ onSuccess: () => toast(t.answerSent) }),
  );

  return (
    <>
      <PageHeader
        title={content.title || t.request}
        description={content.description}
        back={
          isOwn
            ? { href: "/inbox?view=sentRequests", label: t.views.sentRequests }
            : { href: "/inbox", label: t.title }
        }
        badge={<RequestOutcome status={status} result={response?.content.result} />}
      />
      {status === "Decided" && (
        <Notice tone="info" className="mb-6">
          {t.stillSending}
        </Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_20rem]">
        {offers && canDecide ? (
          <Card title={t.yourAnswer}>
            <RequestForm
              request={content}
              offers={offers}
              onAccept={(decision) => decide.mutateAsync({ id, verdict: "accept", ...decision })}
              onReject={(decision) => decide.mutateAsync({ id, verdict: "reject", ...decision })}
            />
          </Card>
        ) : (
          <Card title={response ? t.answers : t.questions}>
            <ResponseView request={content} response={response?.content} attributes={attributes} />
          </Card>
        )}
        <About {...opened} />
      </div>
    </>
  );
}

function About({ request, person, formId }: Opened) {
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
        {formId && (
          <Link href={`/responses?form=${formId}`} prefetch={false} className="link self-start">
            {t.allResponses}
          </Link>
        )}
        <JsonView value={request} />
      </div>
    </Card>
  );
}
