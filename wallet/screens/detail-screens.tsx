import { Check } from "lucide-react";
import { useRef, useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import type { Draft } from "@/components/content/draft";
import { ValueInput } from "@/components/content/value-input";
import { ValueText } from "@/components/content/value-text";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Checkbox } from "@/components/ui/checkbox";
import { FieldError, Fieldset } from "@/components/ui/field";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { tryParse } from "@/protocol/content/parse";
import { valueSchema } from "@/protocol/content/values";
import type { Detail } from "../engine/api";
import { useHost, useSenders, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { contactMessages } from "../messages/contacts";
import { Button } from "../ui/button";
import { Confirm } from "../ui/confirm";
import { BackLink, ButtonLink, Row, Rows } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Screen, Section } from "../ui/screen";
import { useAction } from "../ui/use-action";
import { useDraft } from "../use-draft";
import { DetailRows, stillHolds, useDetails, useHolderNote } from "./detail-rows";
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
      <Confirm variant="danger" wording={t.remove} onConfirm={remove} />
    </Screen>
  );
}

function ChangeView({ detail, onCancel }: { detail: Detail; onCancel: () => void }) {
  const t = useMessages(contactMessages);
  const common = useMessages(commonMessages);
  const locale = useLocale();
  const senderOf = useSenders();
  const { wallet, drafts, device } = useHost();
  const before = detail.content.value;
  const label = valueLabel(before, locale);
  const holders = detail.holders
    .filter(({ deletion }) => !deletion || deletion.status === "refused")
    .map(({ contact }) => contact);

  const form = useRef<HTMLFormElement>(null);
  const [{ value }, setDraft] = useDraft<{ value: Draft }>(detail.id, { value: { ...before } });
  const [told, setTold] = useState(holders);
  const [stage, setStage] = useState<"tried" | "saved">();
  const { data, problems } = tryParse(valueSchema(before["@type"]), value, locale);
  const isUnchanged = data && formatValue(data, locale) === formatValue(before, locale);

  const save = useAction(async () => {
    if (!data || isUnchanged) return;
    await wallet.changeDetail(detail.id, data, told);
    drafts.remove(detail.id);
    setStage("saved");
  });
  function submit(event: SubmitEvent) {
    flushSync(() => setStage("tried"));
    form.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
    save.run(event);
  }
  function cancel() {
    drafts.remove(detail.id);
    onCancel();
  }

  if (stage === "saved") {
    const names = told.map((address) => senderOf(address).name).join(", ");
    return (
      <Screen
        symbol={{ icon: Check, tone: "success" }}
        title={t.changed}
        lead={names && t.told(names)}
      >
        <ButtonLink to={{ screen: "details" }}>{t.mine}</ButtonLink>
      </Screen>
    );
  }
  return (
    <Screen title={`${t.change}: ${label}`}>
      <form ref={form} noValidate className="flex flex-col gap-6" onSubmit={submit}>
        <ValueInput
          type={before["@type"]}
          omit={["title", "description"]}
          label={label}
          autofill={device !== undefined}
          value={value}
          problems={stage && problems}
          onChange={(next) => setDraft(() => ({ value: next }))}
        />
        {holders.length > 0 && (
          <Fieldset label={t.tell}>
            {holders.map((address) => (
              <Checkbox
                key={address}
                label={senderOf(address).name}
                checked={told.includes(address)}
                onCheckedChange={(isTold) =>
                  setTold(isTold ? [...told, address] : told.filter((other) => other !== address))
                }
              />
            ))}
          </Fieldset>
        )}
        {stage && isUnchanged && <FieldError>{t.unchanged}</FieldError>}
        <ErrorNotice error={save.error} />
        <div className="flex flex-col gap-3">
          <Button type="submit" variant="primary" running={save.running}>
            {t.save}
          </Button>
          <Button onClick={cancel}>{common.cancel}</Button>
        </div>
      </form>
    </Screen>
  );
}
