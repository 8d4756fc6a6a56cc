"use client";

import { Trash2 } from "lucide-react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { IconButton } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { ConditionInput } from "./condition-input";
import { conditionFields, isAboutItem } from "./fields";
import { messages } from "./messages";
import { filledValues, type Condition, type Overview } from "./rule-draft";

interface Props {
  conditions: Condition[];
  onChange: (conditions: Condition[]) => void;
  people: Overview["people"];
  /** Marks the conditions that have no value yet. */
  showGaps: boolean;
}

export function ConditionsEditor({ conditions, onChange, people, showGaps }: Props) {
  const t = useMessages(messages).editor;
  const locale = useLocale();
  const labelOf = (field: string) => conditionFields.get(field)?.label[locale] ?? field;
  const unused = [...conditionFields.keys()].filter(
    (field) => !conditions.some((used) => used.field === field),
  );
  const optionsFor = (fields: string[]) =>
    fields.map((field) => (
      <option key={field} value={field}>
        {labelOf(field)}
      </option>
    ));

  return (
    <div className="flex flex-col gap-4">
      {conditions.length === 0 && <p className="text-muted">{t.noConditions}</p>}
      {conditions.map((condition, index) => (
        <div
          key={condition.field}
          className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-2"
        >
          <ConditionInput
            label={labelOf(condition.field)}
            condition={condition}
            people={people}
            error={showGaps && filledValues(condition).length === 0 ? t.needsValue : undefined}
            onChange={(values) => onChange(conditions.with(index, { ...condition, values }))}
          />
          <IconButton
            icon={Trash2}
            className="mt-7"
            label={t.removeCondition(labelOf(condition.field))}
            onClick={() => onChange(conditions.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Select
        aria-label={t.addCondition}
        className="sm:max-w-64"
        value=""
        onChange={(event) => onChange([...conditions, { field: event.target.value, values: [] }])}
      >
        <option value="" disabled>
          {t.addCondition}
        </option>
        <optgroup label={t.aboutRequest}>
          {optionsFor(unused.filter((field) => !isAboutItem(field)))}
        </optgroup>
        <optgroup label={t.aboutItem}>{optionsFor(unused.filter(isAboutItem))}</optgroup>
      </Select>
    </div>
  );
}
