"use client";

import { useState, type ComponentProps } from "react";
import { useLocale } from "@/components/i18n/messages";
import { Input, Textarea } from "@/components/ui/input";
import { textAt } from "./draft";
import { readJsonValue, readLines, readNumber } from "./read-input";

type Parsed<Tag extends "input" | "textarea", Value> = Omit<
  ComponentProps<Tag>,
  "value" | "onChange"
> & {
  value: unknown;
  onChange: (value: Value) => void;
};

/** Keeps the text as it was typed ("1," on the way to "1,5") for as long as it means the value. */
function useTypedText<Value>(
  value: unknown,
  spelt: string,
  read: (text: string) => Value,
  onChange: (value: Value) => void,
) {
  const [typed, setTyped] = useState<string>();
  const isCurrent = typed !== undefined && JSON.stringify(read(typed)) === JSON.stringify(value);
  return {
    value: isCurrent ? typed : spelt,
    onChange({ target }: { target: { value: string } }) {
      setTyped(target.value);
      onChange(read(target.value));
    },
  };
}

/** A phone's number pad has no minus sign, so a range that reaches below zero gets all keys. */
export function numberKeyboard(isWhole: boolean, range: { min?: number; max?: number } = {}) {
  if (Math.min(range.min ?? 0, range.max ?? 0) < 0) return "text";
  return isWhole ? "numeric" : "decimal";
}

export function NumberInput({
  value,
  onChange,
  ...props
}: Parsed<"input", number | string | undefined>) {
  const locale = useLocale();
  const spelt =
    typeof value === "number" && locale === "de" ? String(value).replace(".", ",") : textAt(value);
  const text = useTypedText(value, spelt, (typed) => readNumber(typed, locale), onChange);
  return <Input inputMode="decimal" {...props} {...text} />;
}

export function JsonInput({ value, onChange, ...props }: Parsed<"textarea", unknown>) {
  const spelt = value === undefined ? "" : JSON.stringify(value, null, 2);
  const text = useTypedText(value, spelt, readJsonValue, onChange);
  return <Textarea spellCheck={false} className="font-mono" {...props} {...text} />;
}

/** A list of texts, one to a line. */
export function LinesInput({
  value,
  onChange,
  ...props
}: Parsed<"textarea", string[]> & { value: string[] }) {
  const text = useTypedText(value, value.join("\n"), readLines, onChange);
  return <Textarea {...props} {...text} />;
}
