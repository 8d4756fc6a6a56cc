"use client";

import { useNameOf } from "@/components/contacts/person";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { conditionFields, isAboutItem } from "./fields";
import { messages } from "./messages";
import type { Overview, RuleBody } from "./rule-draft";

/** A rule in plain words. A field that only the configuration can test keeps its own name. */
export function RuleSummary({
  rule: { requestConfig, responseConfig },
  people,
}: {
  rule: RuleBody;
  people: Overview["people"];
}) {
  const t = useMessages(messages).summary;
  const locale = useLocale();
  const format = useFormat();
  const nameOf = useNameOf();

  function valueText(field: string, value: unknown): string {
    const person = field === "peer" && people.find(({ peer }) => peer === value);
    const option = conditionFields.get(field)?.options?.find(([candidate]) => candidate === value);
    if (person) return nameOf(person);
    return option?.[1][locale] ?? (typeof value === "string" ? value : JSON.stringify(value));
  }

  function answerText(): string | undefined {
    if (!responseConfig.accept) return undefined;
    const { withOwnAttribute, newAttribute, attribute, deletionInDays, deletionDate } =
      responseConfig;
    if (withOwnAttribute) return t.withOwnAttribute;
    if (newAttribute ?? attribute) return t.withFixedAttribute;
    if (deletionInDays) return t.deletionInDays(deletionInDays);
    if (deletionDate) return t.deletionDate(format.date(deletionDate));
    return Object.keys(requestConfig).some(isAboutItem) ? undefined : t.onlyGiving;
  }

  const conditions = Object.entries(requestConfig);
  const remark = answerText() ?? (conditions.length === 0 && t.always);

  return (
    <ul className="mt-1 flex flex-col gap-0.5 text-[13px] wrap-anywhere text-muted">
      {conditions.map(([field, expected]) => (
        <li key={field}>
          {conditionFields.get(field)?.label[locale] ?? field}:{" "}
          <span className="text-ink">
            {[expected]
              .flat()
              .map((value) => valueText(field, value))
              .join(field.endsWith("At") ? t.and : t.or)}
          </span>
        </li>
      ))}
      {remark && <li>{remark}</li>}
    </ul>
  );
}
