"use client";

import clsx from "clsx";
import { Star } from "lucide-react";
import { useId } from "react";
import { textAt, textsAt } from "@/components/content/draft";
import { contentMessages } from "@/components/content/messages";
import { NumberInput, numberKeyboard } from "@/components/content/parsed-inputs";
import { useMessages } from "@/components/i18n/messages";
import { Checkbox, Radio } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import type { RequestItemOf } from "@/protocol/content/request-items";
import type { ItemProps } from "./answer";
import { Question } from "./question";

/** A question whose answer is not kept as an Attribute. */
export function FormFieldItem({
  item,
  answer: { value },
  onChange,
  problems,
}: ItemProps<RequestItemOf<"FormFieldRequestItem">>) {
  const t = useMessages(contentMessages);
  const name = useId();
  const { settings } = item;
  const set = (next: unknown) => onChange({ value: next });
  const frame = {
    label: item.title,
    hint: item.description,
    optional: !item.mustBeAccepted,
    error: problems[0]?.message,
  };
  const choices = { ...frame, onClear: value === undefined ? undefined : () => set(undefined) };
  const text = {
    value: textAt(value),
    onChange: ({ target }: { target: { value: string } }) => set(target.value),
  };

  switch (settings["@type"]) {
    case "StringFormFieldSettings":
      return (
        <Field {...frame}>
          {settings.allowNewlines ? <Textarea {...text} /> : <Input {...text} />}
        </Field>
      );
    case "DateFormFieldSettings":
      return (
        <Field {...frame}>
          <Input type="date" max="9999-12-31" {...text} />
        </Field>
      );
    case "IntegerFormFieldSettings":
    case "DoubleFormFieldSettings":
      return (
        <Field {...frame} label={settings.unit ? `${item.title} (${settings.unit})` : item.title}>
          <NumberInput
            inputMode={numberKeyboard(settings["@type"] === "IntegerFormFieldSettings", settings)}
            value={value}
            onChange={set}
          />
        </Field>
      );
    case "BooleanFormFieldSettings":
      return (
        <Question {...choices}>
          <div className="flex gap-8">
            <Radio
              name={name}
              label={t.yes}
              checked={value === true}
              onCheckedChange={() => set(true)}
            />
            <Radio
              name={name}
              label={t.no}
              checked={value === false}
              onCheckedChange={() => set(false)}
            />
          </div>
        </Question>
      );
    case "RatingFormFieldSettings":
      return (
        <Question {...choices}>
          <Stars
            max={settings.maxRating}
            value={typeof value === "number" ? value : 0}
            onChange={set}
          />
        </Question>
      );
    case "SelectionFormFieldSettings": {
      const chosen = textsAt(value);
      const toggle = (option: string) => {
        const next = settings.options.filter(
          (other) => chosen.includes(other) !== (other === option),
        );
        set(next.length > 0 ? next : undefined);
      };
      return (
        <Question {...choices}>
          {settings.options.map((option, index) =>
            settings.allowMultipleSelection ? (
              <Checkbox
                key={index}
                label={option}
                checked={chosen.includes(option)}
                onCheckedChange={() => toggle(option)}
              />
            ) : (
              <Radio
                key={index}
                name={name}
                label={option}
                checked={value === option}
                onCheckedChange={() => set(option)}
              />
            ),
          )}
        </Question>
      );
    }
  }
}

function Stars({
  max,
  value,
  onChange,
}: {
  max: number;
  value: number;
  onChange: (stars: number) => void;
}) {
  const t = useMessages(contentMessages);
  const name = useId();
  return (
    <div className="flex flex-wrap">
      {Array.from({ length: max }, (_, index) => index + 1).map((stars) => (
        <span
          key={stars}
          className="relative flex size-7 in-data-large:size-11 items-center justify-center"
        >
          <input
            type="radio"
            name={name}
            aria-label={t.rating(stars, max)}
            className="absolute inset-0 size-full cursor-pointer appearance-none rounded-md"
            checked={stars === value}
            onChange={() => onChange(stars)}
          />
          <Star
            aria-hidden
            className={clsx(
              "pointer-events-none size-5 in-data-large:size-7",
              stars <= value ? "fill-accent text-accent" : "text-control",
            )}
          />
        </span>
      ))}
    </div>
  );
}
