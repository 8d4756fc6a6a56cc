"use client";

import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import type { Attribute } from "@/protocol/content/attributes";
import type { FormFieldAnswer, FormFieldSettings } from "@/protocol/content/form-fields";
import { readIsoDate } from "@/protocol/content/primitives";
import type { RequestItem } from "@/protocol/content/request-items";
import type { ResponseItem } from "@/protocol/content/responses";
import { contentMessages } from "./messages";
import { ConsentText, ValueText } from "./value-text";

interface AnswerTextProps {
  item: RequestItem;
  answer: ResponseItem | undefined;
  attributes: Readonly<Record<string, Attribute>>;
}

/** What was answered. Where the item itself holds the matter, as a consent does, that is shown too. */
export function AnswerText(props: AnswerTextProps) {
  const { item, attributes } = props;
  const subject = subjectOf(item, attributes);
  return (
    <div className="flex flex-col items-start gap-1.5">
      {item["@type"] === "ConsentRequestItem" && <ConsentText {...item} />}
      {subject && <ValueText value={subject.value} />}
      <Outcome {...props} />
    </div>
  );
}

function subjectOf(
  item: RequestItem,
  attributes: AnswerTextProps["attributes"],
): Attribute | undefined {
  if (item["@type"] === "DeleteAttributeRequestItem") return attributes[item.attributeId];
  return "attribute" in item && !("query" in item) ? item.attribute : undefined;
}

function Outcome({ item, answer, attributes }: AnswerTextProps) {
  const t = useMessages(contentMessages);
  const format = useFormat();

  if (!answer) return <span className="text-muted">{t.unanswered}</span>;
  if (answer.result !== "Accepted") {
    return (
      <>
        {answer.result === "Error" ? (
          <Badge tone="danger">{t.failed}</Badge>
        ) : (
          <Badge>{t[refusalOf(item)]}</Badge>
        )}
        {answer.message && <span className="text-[13px] text-muted">{answer.message}</span>}
      </>
    );
  }
  if ("freeText" in answer) return <span className="whitespace-pre-line">{answer.freeText}</span>;
  if ("response" in answer && "settings" in item) {
    return <FieldAnswer settings={item.settings} answer={answer.response} />;
  }
  if ("deletionDate" in answer) {
    return <Badge tone="success">{t.deletesBy(format.date(answer.deletionDate))}</Badge>;
  }
  if ("query" in item) {
    if ("attribute" in answer) return <ValueText value={answer.attribute.value} />;
    if ("successorContent" in answer) return <ValueText value={answer.successorContent.value} />;
    const known = "attributeId" in answer ? attributes[answer.attributeId] : undefined;
    return known ? (
      <ValueText value={known.value} />
    ) : (
      <span className="text-muted">{t.alreadyShared}</span>
    );
  }
  if (item["@type"] === "ConsentRequestItem") return <Badge tone="success">{t.given}</Badge>;
  if (item["@type"] === "AuthenticationRequestItem")
    return <Badge tone="success">{t.confirmed}</Badge>;
  return <Badge tone="success">{t.accepted}</Badge>;
}

function refusalOf(item: RequestItem) {
  if (item["@type"] === "ConsentRequestItem") return "notGiven";
  const isQuestion = "query" in item || "settings" in item || "freeText" in item;
  return isQuestion && !item.mustBeAccepted ? "leftEmpty" : "declined";
}

function FieldAnswer({
  settings,
  answer,
}: {
  settings: FormFieldSettings;
  answer: FormFieldAnswer;
}) {
  const t = useMessages(contentMessages);
  const locale = useLocale();
  const format = useFormat();

  if (typeof answer === "boolean") return answer ? t.yes : t.no;
  if (Array.isArray(answer)) return answer.join(", ") || t.noneChosen;
  if (typeof answer === "number") {
    if ("maxRating" in settings) return t.rating(answer, settings.maxRating);
    const number = answer.toLocaleString(locale, { useGrouping: false, maximumFractionDigits: 20 });
    return "unit" in settings && settings.unit ? `${number} ${settings.unit}` : number;
  }
  // The day as it was written: read in the viewer's time zone, it could be the one before.
  const day = answer.slice(0, 10);
  if (settings["@type"] === "DateFormFieldSettings" && readIsoDate(day))
    return format.date(`${day}T12:00`);
  return <span className="whitespace-pre-line">{answer}</span>;
}
