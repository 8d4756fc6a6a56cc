"use client";

import { draftAt, textAt, textsAt, valueAt, type Draft } from "@/components/content/draft";
import { contentMessages } from "@/components/content/messages";
import { LinesInput, NumberInput } from "@/components/content/parsed-inputs";
import { messageAt, problemsUnder, type Problems } from "@/components/content/problems";
import { dayOf, endOfDay } from "@/components/content/read-input";
import { ValueInput } from "@/components/content/value-input";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Field, FieldError } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import { applyControl } from "./apply-control";
import { AttributePicker } from "./attribute-picker";
import { choicesFor } from "./choices";
import { controlMessages } from "./control-messages";
import type { Control } from "./controls";
import { NAMING_FIELDS, pathsOf, valueTypeAt } from "./describe-item";
import { FilePicker } from "./file-picker";

interface ControlFieldProps {
  control: Control;
  item: Draft;
  onChange: (item: Draft) => void;
  problems: Problems;
  ownAddress: string;
}

export function ControlField({ control, item, onChange, problems, ownAddress }: ControlFieldProps) {
  const locale = useLocale();
  const { choose } = useMessages(contentMessages);
  const wording = useMessages(controlMessages).controls[control.name];
  const { path, input } = control;

  const error = pathsOf(item, control)
    .map((shown) => messageAt(problems, ...shown))
    .find(Boolean);
  const frame = { ...wording, optional: control.optional, error };
  const value = valueAt(item, path);
  const set = (next: unknown) => onChange(applyControl(item, control, next));
  const text = {
    value: textAt(value),
    onChange: ({ target }: { target: { value: string } }) => set(target.value),
  };

  switch (input) {
    case "text":
      return (
        <Field {...frame}>
          <Input autoComplete="off" {...text} />
        </Field>
      );
    case "longText":
      return (
        <Field {...frame}>
          <Textarea rows={2} className="field-sizing-content min-h-14" {...text} />
        </Field>
      );
    case "number":
      return (
        <Field {...frame}>
          <NumberInput className="max-w-40" value={value} onChange={set} />
        </Field>
      );
    case "lines":
    case "thirdParties":
      return (
        <Field {...frame}>
          <LinesInput value={textsAt(value).filter(Boolean)} onChange={set} />
        </Field>
      );
    case "deadline":
      return (
        <Field {...frame}>
          <Input
            type="date"
            max="9999-12-31"
            className="max-w-44"
            value={dayOf(new Date(text.value))}
            onChange={({ target }) => set(endOfDay(target.value))}
          />
        </Field>
      );
    case "switch":
      return (
        <div>
          <Switch {...wording} checked={value === true} onCheckedChange={set} />
          <FieldError>{error}</FieldError>
        </div>
      );
    case "value": {
      const type = valueTypeAt(item, ...path, "@type");
      return (
        type && (
          <ValueInput
            type={type}
            label={wording.label}
            omit={NAMING_FIELDS}
            value={draftAt(value)}
            problems={problemsUnder(problems, ...path)}
            onChange={set}
          />
        )
      );
    }
    case "ownAttribute":
    case "sharedAttribute":
      return (
        <AttributePicker
          {...frame}
          purpose={input === "ownAttribute" ? "share" : "delete"}
          item={item}
          onChange={onChange}
        />
      );
    case "file":
      return <FilePicker {...frame} item={item} onChange={onChange} />;
    default: {
      const choices = choicesFor(input, locale, ownAddress);
      return (
        <Field {...frame}>
          <Select {...text}>
            {/* What was pasted stays visible, even where it is none of the choices. */}
            {!choices.has(text.value) && text.value !== "" && <option>{text.value}</option>}
            {!choices.has("") && (control.optional || text.value === "") && (
              <option value="">{choose}</option>
            )}
            {[...choices].map(([key, label]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      );
    }
  }
}
