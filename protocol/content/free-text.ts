import { z } from "zod";
import { flattenItems, mapItems } from "./item-tree";
import { descriptionSchema, freeTextSchema, titleSchema, type RequestItem } from "./request-items";
import type { Request } from "./requests";
import type { Response, ResponseItem } from "./responses";

// A version 7 peer loses any Message that holds a FreeTextRequestItem. The item therefore travels as
// a form field, with a marker in its metadata by which a Pairline peer restores it.

const MARKER = "pairlineFreeText";

/** Holds a text that is too long for a title, and the description that it displaces. */
const WHOLE = "pairlineFreeTextWhole";
const wholeSchema = z.object({
  freeText: freeTextSchema,
  description: descriptionSchema.optional(),
});

/** Splits a text after the last whole word that fits `length` with its ellipsis. */
export function cut(text: string, length: number): [head: string, rest: string] {
  if (text.length <= length) return [text, ""];
  const room = text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, "");
  const space = room.lastIndexOf(" ");
  const end = space > length / 2 ? space : room.length;
  return [`${text.slice(0, end)}…`, `…${text.slice(end).trimStart()}`];
}

/** What an official peer shows of a free text: its start as the title, and more as the description. */
export function shownOf({ freeText, description }: z.output<typeof wholeSchema>) {
  const [title, rest] = cut(freeText, 200);
  if (!rest) return { title, description, isWhole: true };
  const [shown, lost] = cut(description ? `${rest}\n\n${description}` : rest, 500);
  return { title, description: shown, isWhole: !lost };
}

export function disguiseItem(item: RequestItem): RequestItem {
  if (item["@type"] !== "FreeTextRequestItem") return item;
  const { freeText, title, ...rest } = item;
  const shown = shownOf(item);
  const isCut = shown.title !== freeText;
  return {
    ...rest,
    "@type": "FormFieldRequestItem",
    title: shown.title,
    ...(isCut && { description: shown.description }),
    settings: { "@type": "StringFormFieldSettings", allowNewlines: true },
    metadata: {
      ...item.metadata,
      [MARKER]: title ?? true,
      ...(isCut && { [WHOLE]: { freeText, description: item.description } }),
    },
  };
}

export function restoreItem(item: RequestItem): RequestItem {
  if (item["@type"] !== "FormFieldRequestItem") return item;
  const {
    title: freeText,
    settings,
    metadata: { [MARKER]: marker, [WHOLE]: carried, ...metadata } = {},
    ...rest
  } = item;
  if (marker === undefined || settings["@type"] !== "StringFormFieldSettings") return item;
  const title = titleSchema.safeParse(marker).data;
  const whole = wholeSchema.safeParse(carried).data;
  return {
    ...rest,
    "@type": "FreeTextRequestItem",
    freeText,
    ...(whole && { freeText: whole.freeText, description: whole.description }),
    ...(title !== undefined && { title }),
    ...(Object.keys(metadata).length > 0 && { metadata }),
  };
}

export function disguiseAnswer(item: ResponseItem): ResponseItem {
  if (item["@type"] !== "FreeTextAcceptResponseItem") return item;
  return { "@type": "FormFieldAcceptResponseItem", result: "Accepted", response: item.freeText };
}

/** An answer has no metadata for a marker, so only its Request can tell that it is free text. */
export function restoreAnswers(request: Request, response: Response): Response {
  const asked = flattenItems(request);
  return mapItems(response, (answer, position): ResponseItem => {
    const isFreeText = asked[position]?.item["@type"] === "FreeTextRequestItem";
    return isFreeText && "response" in answer && typeof answer.response === "string"
      ? { "@type": "FreeTextAcceptResponseItem", result: "Accepted", freeText: answer.response }
      : answer;
  });
}
