"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { EmailNotices } from "@/components/invitations/email/email-notices";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyText } from "@/components/ui/copy-button";
import { Detail, Details } from "@/components/ui/details";
import { JsonView } from "@/components/ui/json-view";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { ConsentsCard } from "./consents/consents-card";
import type { Contact } from "./contact";
import { ContactActions } from "./contact-actions";
import { listMessages } from "./list/messages";
import { contactMessages } from "./messages";
import { Notes } from "./notes";
import { OfficeRecord } from "./office-record";
import { useHintText, useNameOf } from "./person";
import { SharedDetails } from "./shared-details";
import { Timeline } from "./timeline";

export function ContactPage({ id }: { id: string }) {
  const query = useQuery(useTRPC().contacts.get.queryOptions({ id, locale: useLocale() }));
  return <QueryState query={query}>{(contact) => <ContactView contact={contact} />}</QueryState>;
}

function ContactView({ contact }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const back = { href: "/contacts", label: useMessages(listMessages).title };
  const { id, peer, status } = contact.relationship;
  const name = useNameOf()({ peer, name: contact.name, hint: contact.hint });
  const knownAs = contact.name ?? contact.hint?.listedName ?? null;
  // A consent has a card of its own.
  const [theirs, ours] = [contact.theirs, contact.ours].map((details) =>
    details.filter(({ current }) => current.value["@type"] !== "Consent"),
  );

  return (
    <>
      <PageHeader
        title={knownAs ?? name}
        back={back}
        leading={<Avatar large name={knownAs} />}
        badge={<ContactStatus status={status} queued={contact.queued} />}
        description={<Summary contact={contact} />}
        actions={
          !contact.queued && !contact.replacedBy && <ContactActions contact={contact} name={name} />
        }
      />
      <Notices contact={contact} />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_21rem]">
        <div className="flex flex-col gap-6">
          <SharedDetails title={t.theirs} empty={t.noTheirs} details={theirs ?? []} />
          <FirstAnswers contact={contact} />
          {contact.consents.length > 0 && <ConsentsCard id={id} consents={contact.consents} />}
          <Notes id={id} notes={contact.notes} />
          {ours && ours.length > 0 && <SharedDetails title={t.ours} details={ours} />}
        </div>
        <div className="flex flex-col gap-6">
          <OfficeRecord contact={contact} />
          <EmailNotices peer={peer} />
          <Timeline id={id} peer={peer} />
          <details className="px-1 text-[13px] text-muted">
            <summary className="w-fit rounded-xs py-0.5 hover:text-ink">{t.technical}</summary>
            <div className="mt-3 flex flex-col gap-3 text-ink">
              <Details>
                <Detail label={t.address}>
                  <CopyText value={peer} label={t.copyAddress} />
                </Detail>
              </Details>
              <JsonView value={contact.relationship} />
            </div>
          </details>
        </div>
      </div>
    </>
  );
}

function Summary({ contact: { reference, hint, createdAt, template } }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const format = useFormat();
  const marks = useHintText()(hint) ?? reference;
  return (
    <>
      {marks && <span className="font-medium text-ink">{marks} · </span>}
      {t.since(format.date(createdAt))}
      {template?.isOwn && template.title && (
        <>
          {` · ${t.via} `}
          <Link href={`/templates/${template.id}`} prefetch={false} className="link underline">
            {template.title}
          </Link>
        </>
      )}
    </>
  );
}

function Notices({ contact }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  const format = useFormat();
  const { changes, relationship, queued, replacedBy } = contact;
  const deletion = relationship.peerDeletionInfo;
  if (replacedBy) {
    const action = (
      <ButtonLink size="sm" href={`/contacts/${replacedBy}`}>
        {t.toSuccessor}
      </ButtonLink>
    );
    return (
      <Notice tone="info" className="mb-6" action={action}>
        {t.replaced}
      </Notice>
    );
  }
  const notices = [
    queued && t.queued,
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

/** What they answered at first contact, but for what has its place among the details and consents. */
function FirstAnswers({ contact: { firstAnswers, onboarding } }: { contact: Contact }) {
  const t = useMessages(contactMessages);
  if (!onboarding || firstAnswers.length === 0) return null;
  const { id, isOwn, content } = onboarding.request;
  const whole = (
    <ButtonLink size="sm" variant="ghost" className="-my-1.5 -mr-2.5" href={`/requests/${id}`}>
      {t.wholeForm}
    </ButtonLink>
  );
  return (
    <Card title={isOwn ? t.theirAnswers : t.ourAnswers} description={content.title} actions={whole}>
      <Details>
        {firstAnswers.map(({ key, label, text, accepted }) => (
          <Detail key={key} label={label}>
            <span className={accepted ? "whitespace-pre-line" : "text-muted"}>{text}</span>
          </Detail>
        ))}
      </Details>
    </Card>
  );
}
