import type { Attribute } from "@/protocol/content/attributes";
import { formatValue } from "@/protocol/content/format-value";
import { flattenItems } from "@/protocol/content/item-tree";
import { localized, type Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { Response, ResponseItem } from "@/protocol/content/responses";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { questionsOf, type Question } from "./questions";

/** A consent's value is `true`. There is none where the item was declined. */
export type AnswerValue = AttributeValue | string | number | boolean | string[];

export interface Answer extends Question {
  accepted: boolean;
  value?: AnswerValue;
  /** The value as a person reads it. */
  text: string;
  /** The Attribute that holds the value, if there is one. */
  attributeId?: string;
}

const CELL_LENGTH = 200;

const words = {
  yes: localized("Yes", "Ja"),
  no: localized("No", "Nein"),
  declined: localized("Declined", "Abgelehnt"),
  empty: localized("Left empty", "Nicht ausgefüllt"),
  given: localized("Given", "Erteilt"),
  notGiven: localized("Not given", "Nicht erteilt"),
  file: localized("File", "Datei"),
};

/** The contents of the Attributes that these Responses only name, as they had been shared before. */
export async function namedAttributes(
  { db, identity }: ReadContext,
  responses: readonly (Response | undefined)[],
): Promise<Record<string, Attribute>> {
  const ids = responses
    .flatMap((response) => (response ? flattenItems(response) : []))
    .flatMap(({ item }) =>
      item["@type"] === "AttributeAlreadySharedAcceptResponseItem" ? item.attributeId : [],
    );
  if (ids.length === 0) return {};

  const rows = await db.attribute.findMany({
    where: { identityId: identity.id, id: { in: ids } },
    select: { id: true, content: true },
  });
  return Object.fromEntries(rows.map(({ id, content }) => [id, fromJson<Attribute>(content)]));
}

/** Gives each stored Request its answers, one for each question, or none if it has no Response. */
export async function withAnswers<Stored extends Pick<Row<"Request">, "content" | "response">>(
  scope: ReadContext,
  rows: readonly Stored[],
  locale: Locale,
): Promise<(Stored & { answers: Answer[] })[]> {
  const responses = rows.map(({ response }) =>
    response ? fromJson<Response>(response) : undefined,
  );
  const named = await namedAttributes(scope, responses);

  return rows.map((row, index) => {
    const response = responses[index];
    const replies = response ? flattenItems(response) : [];
    const answers = questionsOf(fromJson<Request>(row.content), locale).flatMap(
      (question): Answer | [] => {
        const reply = replies[question.position]?.item;
        if (!reply) return [];
        const { item } = question;
        if (reply.result !== "Accepted") {
          const word = response?.result === "Rejected" ? words.declined : wordForOmission(item);
          return { ...question, accepted: false, text: word[locale] };
        }
        const value = valueOf(item, reply, named);
        const text = "consent" in item ? words.given[locale] : spell(value, locale);
        return { ...question, accepted: true, value, text, attributeId: attributeIdIn(reply) };
      },
    );
    return { ...row, answers };
  });
}

/** An answer cut down for a table's cell. An address loses its recipient, whose name is in the row. */
export function abridge({ value, text, accepted }: Pick<Answer, "value" | "text" | "accepted">) {
  const recipient = typeof value === "object" && "recipient" in value ? `${value.recipient}, ` : "";
  return { accepted, text: text.replace(recipient, "").slice(0, CELL_LENGTH) };
}

/** Whether an optional question was passed over. A spreadsheet's cell stays empty for that. */
export function wasLeftEmpty({ value, text }: Pick<Answer, "value" | "text">): boolean {
  return value === undefined && Object.values(words.empty).includes(text);
}

function wordForOmission(item: RequestItem) {
  if ("consent" in item) return words.notGiven;
  return "query" in item || "settings" in item || "freeText" in item ? words.empty : words.no;
}

/** The reference of the File that an answer names. It holds the File's key, so no text shows it. */
export function fileReferenceIn(value: AnswerValue | undefined): string | undefined {
  if (typeof value !== "object" || Array.isArray(value)) return undefined;
  return value["@type"] === "IdentityFileReference" || value["@type"] === "ProprietaryFileReference"
    ? value.value
    : undefined;
}

function attributeIdIn(reply: ResponseItem): string | undefined {
  if ("successorId" in reply) return reply.successorId;
  return "attributeId" in reply ? reply.attributeId : undefined;
}

function valueOf(
  item: RequestItem,
  reply: ResponseItem,
  named: Record<string, Attribute>,
): AnswerValue | undefined {
  if ("attribute" in reply) return reply.attribute.value;
  if ("successorContent" in reply) return reply.successorContent.value;
  if ("freeText" in reply) return reply.freeText;
  if ("deletionDate" in reply) return reply.deletionDate.slice(0, 10);
  if ("response" in reply) {
    const isDate = "settings" in item && item.settings["@type"] === "DateFormFieldSettings";
    return isDate ? String(reply.response).slice(0, 10) : reply.response;
  }
  if (reply["@type"] === "AttributeAlreadySharedAcceptResponseItem")
    return named[reply.attributeId]?.value;
  return "attribute" in item ? item.attribute.value : true;
}

export function spell(value: AnswerValue | undefined, locale: Locale): string {
  if (fileReferenceIn(value)) return words.file[locale];
  if (Array.isArray(value)) return value.join(", ");
  if (typeof value === "object") return formatValue(value, locale);
  if (typeof value === "boolean") return words[value ? "yes" : "no"][locale];
  const text = String(value ?? "");
  return typeof value === "number" && locale === "de" ? text.replace(".", ",") : text;
}
