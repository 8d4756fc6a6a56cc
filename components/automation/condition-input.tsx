"use client";

import { X } from "lucide-react";
import { ContactPicker } from "@/components/contacts/contact-picker";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { conditionFields, type Value } from "./fields";
import { messages } from "./messages";
import type { Condition, Overview } from "./rule-draft";

interface Props {
  label: string;
  condition: Condition;
  onChange: (values: Value[]) => void;
  people: Overview["people"];
  error: string | undefined;
}

/** The values of one condition, any of which will do. */
export function ConditionInput({
  label,
  condition: { field, values },
  onChange,
  people,
  error,
}: Props) {
  const t = useMessages(messages).editor;
  const locale = useLocale();
  const { options, single } = conditionFields.get(field) ?? {};

  if (field === "peer") {
    const picked = values
      .map(String)
      .map((peer) => people.find((person) => person.peer === peer) ?? { peer, name: null });
    return (
      <ContactPicker
        label={label}
        error={error}
        value={picked}
        onChange={(chosen) => onChange(chosen.map(({ peer }) => peer))}
      />
    );
  }
  if (!options) {
    return (
      <Field label={label} hint={t.onePerLine} error={error}>
        <Textarea
          rows={Math.max(values.length, 1)}
          value={values.join("\n")}
          onChange={(event) => onChange(event.target.value.split("\n"))}
        />
      </Field>
    );
  }

  const chosen = options.filter(([value]) => values.includes(value));
  const offered = single ? options : options.filter((option) => !chosen.includes(option));
  function choose(key: string) {
    const picked =
      options?.filter(([value]) => String(value) === key).map(([value]) => value) ?? [];
    onChange(single ? picked : [...values, ...picked]);
  }

  return (
    <Field label={label} error={error}>
      {!single && chosen.length > 0 && (
        <div className="flex flex-wrap gap-1.5">
          {chosen.map(([value, text]) => (
            <Button
              key={String(value)}
              size="sm"
              icon={X}
              aria-label={t.removeValue(text[locale])}
              onClick={() => onChange(values.filter((other) => other !== value))}
            >
              {text[locale]}
            </Button>
          ))}
        </div>
      )}
      <Select
        value={single ? String(values[0] ?? "") : ""}
        onChange={(event) => choose(event.target.value)}
      >
        <option value="" disabled>
          {single || values.length === 0 ? t.choose : t.orChoose}
        </option>
        {offered.map(([value, text]) => (
          <option key={String(value)} value={String(value)}>
            {text[locale]}
          </option>
        ))}
      </Select>
    </Field>
  );
}
