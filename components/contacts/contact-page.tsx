"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { ResponseView } from "@/components/content/response-view";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { JsonView } from "@/components/ui/json-view";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { Consents } from "./consents";
import { ContactActions } from "./contact-actions";
import { contactMessages, listMessages } from "./messages";
import { useNameOf } from "./person";
import { SharedDetails } from "./shared-details";
import { Timeline } from "./timeline";
import type { Contact } from "./contact";

export function ContactPage({ id }: { id: string }) {
  const query = useQuery(useTRPC().contacts.get.queryOptions({ id }));
  return <QueryState query={query}>{(contact) => <ContactView contact={contact} />}</QueryState>;
}

function ContactView({ contact }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const back = { href: "/contacts", label: useMessages(listMessages).title };
  const { id, peer, status } = contact.relationship;
  const name = useNameOf()({ peer, name: contact.name });
  const isPending = status === "Pending";

  return (
    <>
      <PageHeader
        title={name}
        back={back}
        badge={<ContactStatus status={status} />}
        actions={<ContactActions contact={contact} name={name} />}
      />
      <Notices contact={contact} />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="flex flex-col gap-6">
          {isPending ? (
            <Onboarding contact={contact} />
          ) : (
            <SharedDetails title={t.theirs} empty={t.noTheirs} details={contact.theirs} />
          )}
          {contact.consents.length > 0 && <Consents consents={contact.consents} />}
          <SharedDetails title={t.ours} empty={t.noOurs} details={contact.ours} />
          {!isPending && <Onboarding contact={contact} />}
        </div>
        <div className="flex flex-col gap-6">
          <Timeline id={id} peer={peer} />
          <About contact={contact} />
        </div>
      </div>
    </>
  );
}

function Notices({ contact: { changes, relationship } }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const format = useFormat();
  const deletion = relationship.peerDeletionInfo;
  const notices = [
    changes.includes("acceptReactivation") && t.reactivationAsked,
    changes.includes("revokeReactivation") && t.reactivationSent,
    relationship.status === "DeletionProposed" && t.theyErased,
    deletion && t.identityDeletion[deletion.deletionStatus](format.date(deletion.deletionDate)),
  ];
  return notices.map(
    (text) =>
      text && (
        <Notice key={text} tone="warning" className="mb-6">
          {text}
        </Notice>
      ),
  );
}

function Onboarding({ contact: { onboarding } }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  if (!onboarding) return null;
  const { isOwn, content, response } = onboarding.request;
  return (
    <Card title={isOwn ? t.theirAnswers : t.ourAnswers} description={content.title}>
      <ResponseView
        request={content}
        response={response?.content}
        attributes={onboarding.attributes}
      />
    </Card>
  );
}

function About({ contact: { relationship, createdAt, template } }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const format = useFormat();
  return (
    <Card title={t.about}>
      <div className="flex flex-col gap-3">
        <Details>
          <Detail label={t.since}>{format.dateTime(createdAt)}</Detail>
          {template?.isOwn && (
            <Detail label={t.via}>
              <Link href={`/templates/${template.id}`} prefetch={false} className="link">
                {template.title ?? template.id}
              </Link>
            </Detail>
          )}
          <Detail label={t.address}>
            <CopyText value={relationship.peer} label={t.copyAddress} />
          </Detail>
        </Details>
        <JsonView value={relationship} />
      </div>
    </Card>
  );
}
