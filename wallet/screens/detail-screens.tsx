import { useState } from "react";
import { ValueText } from "@/components/content/value-text";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { valueLabel } from "@/protocol/content/format-value";
import type { Detail } from "../engine/api";
import { useHost, useSenders, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { contactMessages } from "../messages/contacts";
import { Button } from "../ui/button";
import { Confirm } from "../ui/confirm";
import { BackLink, Row, Rows } from "../ui/link";
import { Screen, Section } from "../ui/screen";
import { ChangeView } from "./change-view";
import { DetailRows, stillHolds, useDetails, useHolderNote, useKeepers } from "./detail-rows";
import { MissingScreen } from "./missing-screen";

export function DetailsScreen() {
  const t = useMessages(contactMessages);
  const { tabs } = useMessages(commonMessages);
  const senderOf = useSenders();
  const { contacts } = useSnapshot();
  const details = useDetails();

  function holdersOf({ holders }: Detail) {
    const names = holders.filter(stillHolds).map(({ contact }) => senderOf(contact).name);
    return names.length > 0 ? t.heldBy(names.join(", ")) : t.heldByNobody;
  }

  return (
    <Screen title={tabs.details} lead={details.length > 0 ? t.detailsLead : t.noDetails}>
      <DetailRows
        title={t.mine}
        details={details.filter(({ isOwn }) => isOwn)}
        noteOf={holdersOf}
      />
      {contacts.map(({ address }) => (
        <DetailRows
          key={address}
          title={t.from(senderOf(address).name)}
          details={details.filter(({ isOwn, contact }) => !isOwn && contact === address)}
        />
      ))}
    </Screen>
  );
}

export function DetailScreen({ id }: { id: string }) {
  const t = useMessages(contactMessages);
  const { tabs } = useMessages(commonMessages);
  const locale = useLocale();
  const format = useFormat();
  const noteOf = useHolderNote();
  const senderOf = useSenders();
  const keepersOf = useKeepers();
  const { wallet, go } = useHost();
  const detail = useDetails().find((candidate) => candidate.id === id);
  // A change gives the detail a new id, so the form holds on to the one that it began with.
  const [changing, setChanging] = useState<Detail>();
  if (changing) return <ChangeView detail={changing} onCancel={() => setChanging(undefined)} />;
  if (!detail) return <MissingScreen />;
  const { isOwn, contact, holders, content } = detail;

  async function remove() {
    await wallet.deleteDetail(id);
    go({ screen: "details" }, { replace: true });
  }

  return (
    <Screen
      above={<BackLink to={{ screen: "details" }}>{tabs.details}</BackLink>}
      title={valueLabel(content.value, locale)}
      lead={!isOwn && contact && t.from(senderOf(contact).name)}
    >
      <div className="rounded-2xl border bg-surface p-4 text-lg">
        <ValueText value={content.value} />
      </div>
      {isOwn && (
        <>
          <Button variant="primary" onClick={() => setChanging(detail)}>
            {t.change}
          </Button>
          <Section title={t.holders}>
            {holders.length === 0 ? (
              <p className="text-muted">{t.heldByNobody}</p>
            ) : (
              <Rows>
                {holders.map((holder) => (
                  <Row
                    key={holder.contact}
                    to={{ screen: "contact", id: holder.contact }}
                    title={senderOf(holder.contact).name}
                  >
                    {noteOf(holder) ?? t.holdsSince(format.date(holder.since))}
                  </Row>
                ))}
              </Rows>
            )}
          </Section>
        </>
      )}
      <div className="flex flex-col gap-3">
        {keepersOf(detail).map(({ contact: keeper }) => (
          <Confirm
            key={keeper}
            wording={t.askToDelete(senderOf(keeper).name)}
            onConfirm={() => wallet.askForDeletion(keeper, [id])}
          />
        ))}
        <Confirm variant="danger" wording={t.remove} onConfirm={remove} />
      </div>
    </Screen>
  );
}
