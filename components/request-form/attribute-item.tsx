"use client";

import { useId } from "react";
import { textAt } from "@/components/content/draft";
import { FileName } from "@/components/content/file-text";
import { ValueInput } from "@/components/content/value-input";
import { ConsentText } from "@/components/content/value-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Radio } from "@/components/ui/checkbox";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { formatValue } from "@/protocol/content/format-value";
import { itemLabel } from "@/protocol/content/labels";
import { valueTypes } from "@/protocol/content/value-types";
import type { ItemProps } from "./answer";
import {
  blueprintOf,
  enteredValue,
  isStoredConsent,
  sourceOf,
  sourcesOf,
  type AttributeQuestion,
} from "./attribute-question";
import { requestFormMessages } from "./messages";
import { Question } from "./question";
import { TickItem } from "./tick-item";

const MAX_OFFER_LENGTH = 200;

/** Asks for an Attribute: the proposed one, one that the person holds, or a new one. */
export function AttributeItem(props: ItemProps<AttributeQuestion>) {
  const { item, answer, onChange, offers, problems, autofill } = props;
  const t = useMessages(requestFormMessages);
  const locale = useLocale();
  const name = useId();
  const blueprint = blueprintOf(item.query);
  const proposal = "attribute" in item ? item.attribute.value : undefined;

  if (isStoredConsent(item)) {
    const text =
      proposal?.["@type"] === "Consent"
        ? proposal
        : { consent: textAt(blueprint?.fixed, "consent") };
    return (
      <TickItem {...props}>
        <ConsentText {...text} />
      </TickItem>
    );
  }

  const label = itemLabel(item, locale);
  const hint = item.description ?? (textAt(blueprint?.fixed, "description") || undefined);
  const optional = !item.mustBeAccepted;
  const sources = sourcesOf(item, offers);
  const source = sourceOf(item, answer, offers);
  const fixed = Object.keys(blueprint?.fixed ?? {});
  const fields =
    blueprint && source === "new"
      ? Object.keys(valueTypes[blueprint.type].fields).filter((field) => !fixed.includes(field))
      : [];
  const error = problems.find(({ path }) => !fields.includes(String(path[0])))?.message;
  const isOneInput = sources.length === 1 && fields.length === 1;

  const input = blueprint && source === "new" && (
    <ValueInput
      type={blueprint.type}
      omit={fixed}
      hints={blueprint.hints}
      label={label}
      autofill={autofill}
      value={enteredValue(item, answer)}
      onChange={(value) => onChange({ source: "new", value })}
      {...(isOneInput
        ? { hint, optional, problems: problems.map(({ message }) => ({ path: fields, message })) }
        : { problems })}
    />
  );
  if (isOneInput) return input;

  function describe(option: string) {
    const value =
      option === "proposed" ? proposal : offers.find(({ id }) => id === option)?.content.value;
    if (!value) return { label: option === "new" ? t.other : t.none };
    const reference = fileReferenceIn(value);
    return {
      label: reference ? (
        <FileName reference={reference} />
      ) : (
        formatValue(value, locale).slice(0, MAX_OFFER_LENGTH)
      ),
      hint: option === "proposed" ? t.suggested : t.saved,
    };
  }

  return (
    <Question label={label} hint={hint} optional={optional} error={error}>
      {sources.length === 0 && !error && (
        <p className="text-[0.93em] text-muted">{t.nothingMatches}</p>
      )}
      {sources.some((option) => option !== "new") &&
        sources.map((option) => (
          <Radio
            key={option}
            name={name}
            {...describe(option)}
            checked={option === source}
            onCheckedChange={() => onChange({ ...answer, source: option })}
          />
        ))}
      {input && (
        <div className={sources.length > 1 ? "pl-6.5 in-data-large:pl-0" : undefined}>{input}</div>
      )}
    </Question>
  );
}
