import { Check } from "lucide-react";
import { useRef, useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import type { Draft } from "@/components/content/draft";
import { ValueInput } from "@/components/content/value-input";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Checkbox } from "@/components/ui/checkbox";
import { FieldError, Fieldset } from "@/components/ui/field";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { tryParse } from "@/protocol/content/parse";
import { valueSchema } from "@/protocol/content/values";
import type { Detail } from "../engine/api";
import { useHost, useSenders } from "../host";
import { commonMessages } from "../messages/common";
import { contactMessages } from "../messages/contacts";
import { Button } from "../ui/button";
import { ButtonLink } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Screen } from "../ui/screen";
import { useAction } from "../ui/use-action";
import { useDraft } from "../use-draft";
import { useKeepers } from "./detail-rows";

/** Changes a detail, and tells the holders that the person chooses. */
export function ChangeView({ detail, onCancel }: { detail: Detail; onCancel: () => void }) {
  const t = useMessages(contactMessages);
  const common = useMessages(commonMessages);
  const locale = useLocale();
  const senderOf = useSenders();
  const { wallet, drafts, device } = useHost();
  const before = detail.content.value;
  const label = valueLabel(before, locale);
  const keepers = useKeepers()(detail);
  const holders = keepers.map(({ contact }) => contact);

  const form = useRef<HTMLFormElement>(null);
  const [{ value }, setDraft] = useDraft<{ value: Draft }>(detail.id, { value: { ...before } });
  const [told, setTold] = useState(holders);
  const [stage, setStage] = useState<"tried" | "saved">();
  const { data, problems } = tryParse(valueSchema(before["@type"]), value, locale);
  // The same value is still news to whoever was not told last time.
  const isUnchanged =
    data &&
    formatValue(data, locale) === formatValue(before, locale) &&
    !keepers.some(({ contact, isOutdated }) => isOutdated && told.includes(contact));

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
