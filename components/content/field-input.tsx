"use client";

import type { ComponentProps } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { countryName, languageName } from "@/protocol/content/format-value";
import { countryCodes, languageCodes } from "@/protocol/content/iso-codes";
import type { Locale } from "@/protocol/content/locale";
import type { FieldKind, ValueField } from "@/protocol/content/value-fields";
import type { ValueHints } from "@/protocol/content/value-types";
import { textAt } from "./draft";
import { FileInput } from "./file-input";
import { contentMessages } from "./messages";
import { JsonInput, NumberInput, numberKeyboard } from "./parsed-inputs";

interface FieldInputProps {
  field: ValueField;
  value: unknown;
  onChange: (value: unknown) => void;
  hints?: ValueHints;
  /** Whether the value is about the person at the keyboard, so that the browser may fill it in. */
  autofill?: boolean;
}

type Option = NonNullable<ValueHints["values"]>[number];

const verbatim = { autoCapitalize: "none", autoCorrect: "off", spellCheck: false };
const capitals = { ...verbatim, autoCapitalize: "characters" };

/** Which keyboard a phone shows. Not `type`, under which browsers rewrite umlauts in a domain. */
const keyboards: Partial<Record<FieldKind, ComponentProps<"input">>> = {
  text: { autoCorrect: "off", spellCheck: false },
  email: { ...verbatim, inputMode: "email" },
  phone: { inputMode: "tel" },
  url: { ...verbatim, inputMode: "url" },
  link: { ...verbatim, inputMode: "url" },
  iban: capitals,
  bic: capitals,
};

/** The control for one field of a value. It belongs inside a `Field`. An empty one gives `undefined`. */
export function FieldInput({ field, value, onChange, hints, autofill }: FieldInputProps) {
  const t = useMessages(contentMessages);
  const locale = useLocale();
  const { kind } = field;
  const autoComplete = (autofill && field.autocomplete) || "off";
  const yesOrNo = [
    { key: true, displayName: t.yes },
    { key: false, displayName: t.no },
  ];
  const usual = kind === "boolean" ? yesOrNo : optionsOf(field, locale);
  const options = hints?.values?.length ? hints.values : usual;

  if (options) {
    const chosen = options.find(({ key }) => key === value);
    return (
      <Select
        autoComplete={autoComplete}
        value={chosen ? String(chosen.key) : ""}
        onChange={({ target }) =>
          onChange(options.find(({ key }) => String(key) === target.value)?.key)
        }
      >
        <option value="">{t.choose}</option>
        {[...(autofill ? likelyOptions(kind, options) : []), ...options].map(
          ({ key, displayName }, index) => (
            <option key={index} value={String(key)}>
              {displayName}
            </option>
          ),
        )}
      </Select>
    );
  }
  if (kind === "fileReference") return <FileInput value={textAt(value)} onChange={onChange} />;
  if (kind === "json") return <JsonInput value={value} onChange={onChange} />;
  if (kind === "integer" || kind === "number") {
    const inputMode = numberKeyboard(kind === "integer", hints);
    return <NumberInput {...{ value, onChange, autoComplete, inputMode }} />;
  }

  const text = {
    autoComplete,
    value: textAt(value),
    onChange: ({ target }: { target: { value: string } }) =>
      onChange(tidy(kind, target.value) || undefined),
  };
  if (field.multiline) return <Textarea {...text} />;
  if (kind !== "color") return <Input {...keyboards[kind]} {...text} />;
  return (
    <div className="flex gap-2">
      <Input placeholder="#3366ff" {...text} />
      <input
        type="color"
        aria-label={t.pickColour}
        className="size-9 shrink-0 cursor-pointer rounded-lg border border-line-strong bg-surface p-1"
        value={/^#[\da-f]{6}$/i.test(text.value) ? text.value : "#000000"}
        onChange={text.onChange}
      />
    </div>
  );
}

/** The country or language of the browser's settings, to stand on top of the long list. */
function likelyOptions(kind: FieldKind, options: readonly Option[]): Option[] {
  if (kind !== "country" && kind !== "language") return [];
  const [language = "", region = language] = navigator.language.split("-");
  const likely = kind === "country" ? region.toUpperCase() : language;
  return options.filter(({ key }) => key === likely);
}

/** Drops the spaces that come along when such a value is pasted, and that it can never hold. */
function tidy(kind: FieldKind, text: string): string {
  if (kind === "iban" || kind === "bic") return text.replace(/\s/g, "").toUpperCase();
  return ["email", "url", "link", "color"].includes(kind) ? text.trim() : text;
}

function sortedNames(codes: readonly string[], name: typeof countryName) {
  const cache = new Map<Locale, Option[]>();
  return (locale: Locale): Option[] => {
    const collator = new Intl.Collator(locale);
    const options =
      cache.get(locale) ??
      codes
        .map((key) => ({ key, displayName: name(key, locale) }))
        .sort((a, b) => collator.compare(a.displayName, b.displayName));
    cache.set(locale, options);
    return options;
  };
}

const countries = sortedNames(countryCodes, countryName);
const languages = sortedNames(languageCodes, languageName);

function optionsOf({ kind, options }: ValueField, locale: Locale): Option[] | undefined {
  if (kind === "country") return countries(locale);
  if (kind === "language") return languages(locale);
  return (
    options && Object.entries(options).map(([key, label]) => ({ key, displayName: label[locale] }))
  );
}
