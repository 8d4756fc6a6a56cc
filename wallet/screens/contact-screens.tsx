import { ConsentText } from "@/components/content/value-text";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import type { ConsentView } from "../engine/api";
import { useHost, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { contactMessages } from "../messages/contacts";
import { Confirm } from "../ui/confirm";
import { BackLink, ButtonLink, Row, Rows } from "../ui/link";
import { Screen, Section } from "../ui/screen";
import { PrivacyNotice, SenderMark } from "../ui/sender";
import { DetailRows, useDetails, useHolderNote, useKeepers } from "./detail-rows";
import { MissingScreen } from "./missing-screen";
import { NewsList } from "./news-screen";

export function ContactsScreen() {
  const t = useMessages(contactMessages);
  const { tabs, unnamed } = useMessages(commonMessages);
  const { contacts } = useSnapshot();
  if (contacts.length === 0) return <Screen title={tabs.contacts} lead={t.none} />;
  return (
    <Screen title={tabs.contacts}>
      <Rows>
        {contacts.map((contact) => (
          <Row
            key={contact.address}
            to={{ screen: "contact", id: contact.address }}
            leading={<SenderMark sender={contact} />}
            title={contact.name ?? unnamed}
          >
            {t.status[contact.status]}
          </Row>
        ))}
      </Rows>
    </Screen>
  );
}

/** All that one contact holds, and all that can be done about it. */
export function ContactScreen({ id: address }: { id: string }) {
  const t = useMessages(contactMessages);
  const { tabs, unnamed } = useMessages(commonMessages);
  const format = useFormat();
  const noteOf = useHolderNote();
  const { wallet, go } = useHost();
  const snapshot = useSnapshot();
  const details = useDetails();
  const keepersOf = useKeepers();
  const contact = snapshot.contacts.find((candidate) => candidate.address === address);
  if (!contact) return <MissingScreen />;

  const isActive = contact.status === "active";
  const isTheirs = (entry: { contact?: string }) => entry.contact === address;
  const held = details.filter(({ isOwn, holders }) => isOwn && holders.some(isTheirs));
  const consents = snapshot.consents.filter(isTheirs);
  const sent = snapshot.mails
    .filter(({ isOwn }) => isOwn)
    .map(({ id, contact, at }) => ({ kind: "mail", id, contact, at, isNew: false }) as const);
  const history = [...snapshot.news, ...sent]
    .filter(isTheirs)
    .sort((a, b) => b.at.localeCompare(a.at));
  const canAskForDeletion = held.flatMap(keepersOf).some(isTheirs);

  async function end() {
    await wallet.endContact(address);
    go({ screen: "contacts" }, { replace: true });
  }

  return (
    <Screen
      above={<BackLink to={{ screen: "contacts" }}>{tabs.contacts}</BackLink>}
      title={contact.name ?? unnamed}
      lead={isActive ? t.since(format.date(contact.since)) : t.status[contact.status]}
    >
      <div className="flex flex-col gap-3 empty:hidden">
        {isActive && (
          <ButtonLink variant="primary" to={{ screen: "write", id: address }}>
            {t.write}
          </ButtonLink>
        )}
        <PrivacyNotice sender={contact} />
      </div>
      <DetailRows
        title={t.theyHold}
        details={held}
        noteOf={({ holders }) => holders.filter(isTheirs).map(noteOf).join("")}
      />
      {consents.length > 0 && (
        <Section title={t.consents}>
          <Rows>
            {consents.map((consent) => (
              <ConsentRow key={consent.id} consent={consent} canWithdraw={isActive} />
            ))}
          </Rows>
        </Section>
      )}
      <DetailRows
        title={t.fromThem}
        details={details.filter((detail) => !detail.isOwn && isTheirs(detail))}
      />
      <NewsList title={t.history} entries={history} />
      <Section title={t.leaving}>
        {isActive && canAskForDeletion && (
          <Confirm wording={t.askForDeletion} onConfirm={() => wallet.askForDeletion(address)} />
        )}
        <Confirm variant="danger" wording={t.end} onConfirm={end} />
      </Section>
    </Screen>
  );
}

function ConsentRow({ consent, canWithdraw }: { consent: ConsentView; canWithdraw: boolean }) {
  const { id, title, text, link, givenAt, withdrawnAt } = consent;
  const t = useMessages(contactMessages);
  const format = useFormat();
  const { wallet } = useHost();
  return (
    <li className="flex flex-col gap-2 p-3.5">
      {title && <p className="-mb-1.5 font-medium">{title}</p>}
      <ConsentText consent={text} link={link} />
      <p aria-live="polite" className="text-sm text-muted">
        {withdrawnAt ? t.withdrawn(format.date(withdrawnAt)) : t.given(format.date(givenAt))}
      </p>
      {canWithdraw && !withdrawnAt && (
        <Confirm wording={t.withdraw} onConfirm={() => wallet.withdrawConsent(id)} />
      )}
    </li>
  );
}
